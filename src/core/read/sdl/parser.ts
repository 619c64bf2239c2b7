// The rules of SDL's grammar that whole texts and the strings in pairs have in common. See
// https://spec.graphql.org/October2021/#sec-Type-System.
//
// Schemax does not use the parser of graphql-js for SDL, because this one:
//
// - is faster, since it creates no tokens, and gives a node an origin and an offset and not a `loc`;
// - attaches `#` comments to the definition or member that they belong to;
// - limits nesting;
// - accepts the legacy syntax `type A implements B, C` and `type A {}`, with a warning.
//
// Otherwise the two must accept the same texts and give the same nodes, which
// test/properties/parser.test.ts checks on graphql 16 and 17.

import type { OperationTypeNode } from 'graphql'
import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { Kind } from 'graphql/language/kinds'
import type { Located } from '../../diagnostics/origin'
import { isEnumValueName } from '../../model/names'
import {
  createName,
  createNamedType,
  EMPTY,
  KIND_BY_KEYWORD,
  type Argument,
  type Declaration,
  type Definition,
  type Description,
  type Directive,
  type Member,
  type MemberKind,
  type Name,
  type NamedType,
  type RootOperation,
  type Type,
  type Value,
} from '../../model/nodes'
import { DEFAULT_ROOTS } from '../../model/roots'
import {
  createUniformDefinition,
  createUniformMember,
  createWrappingType,
} from '../../model/uniform-nodes'
import type { LocationFactory } from './graphql-locations'
import { TokenReader } from './token-reader'

export const OPERATION_KEYWORDS = new Set(['query', 'mutation', 'subscription', 'fragment'])
const DEFINITION_KEYWORDS = new Set([...KIND_BY_KEYWORD.keys(), ...OPERATION_KEYWORDS, 'extend'])

/** The base class of `DocumentParser` and `SnippetParser`. */
export class SdlParser extends TokenReader {
  /** If this is set, each node also gets the `loc` of graphql-js. */
  protected locations: LocationFactory | undefined

  /** Parses the keyword and the name that start a definition, such as `type User`. */
  protected parseKeywordAndName(): Definition {
    const { start } = this.scanner
    const kind = KIND_BY_KEYWORD.get(this.getWord())
    if (!kind) throw this.createUnexpectedTokenError()
    this.expect('Name')
    if (kind === Kind.DIRECTIVE_DEFINITION) this.expect('@')
    const name = kind === Kind.SCHEMA_DEFINITION ? createName('') : this.parseName()
    return createUniformDefinition(kind, name, this.origin, start)
  }

  /** Accepts `implements A, B` as well as `implements A & B`. */
  protected parseInterfaces(): readonly NamedType[] {
    if (!this.acceptKeyword('implements')) return EMPTY
    const interfaces = this.parseSeparatedList('&', () => this.parseNamedType())
    if (!this.isAtNameAfterComma()) return interfaces
    const location = this.getLocation()
    do interfaces.push(this.parseNamedType())
    while (this.accept('&') || this.isAtNameAfterComma())
    this.report.warn({
      code: 'legacy-syntax',
      message: 'A comma between interfaces is an older spelling, which graphql no longer reads.',
      at: [location],
      hint: `Write "implements ${interfaces.map(({ name }) => name.value).join(' & ')}".`,
    })
    return interfaces
  }

  /**
   * Whether the parser is at another interface in a comma-separated list. A keyword does not count:
   * in `type A implements B, type C`, the comma separates two definitions.
   */
  private isAtNameAfterComma(): boolean {
    if (!this.isAt('Name') || DEFINITION_KEYWORDS.has(this.getWord())) return false
    // The scanner skips commas, so look for one in the text between the two tokens.
    const { text, previousEnd, start } = this.scanner
    return text.slice(previousEnd, start).includes(',')
  }

  protected parseUnionMembers(): readonly NamedType[] {
    return this.accept('=') ? this.parseSeparatedList('|', () => this.parseNamedType()) : EMPTY
  }

  /** Parses the end of a directive's definition, such as `repeatable on OBJECT | UNION`. */
  protected parseDirectiveLocations(directive: Definition): void {
    directive.repeatable = this.acceptKeyword('repeatable')
    this.expectKeyword('on')
    directive.locations = this.parseSeparatedList('|', () => {
      if (this.isAt('Name') && !Object.hasOwn(DirectiveLocation, this.getWord()))
        throw this.createUnexpectedTokenError()
      return this.parseName()
    })
  }

  /** Parses `query: Query`. */
  protected parseRootOperation(): RootOperation {
    const { origin } = this
    const offset = this.scanner.start
    const operation = this.getWord() as OperationTypeNode
    if (this.isAt('Name') && !DEFAULT_ROOTS.has(operation)) throw this.createUnexpectedTokenError()
    this.expect('Name')
    this.expect(':')
    const type = this.parseNamedType()
    return this.finish({ kind: Kind.OPERATION_TYPE_DEFINITION, operation, type, origin, offset })
  }

  /** Parses a field, an input field, an argument or an enum value. */
  protected parseMember(kind: MemberKind): Member {
    const { start } = this.scanner
    const description = this.parseDescription()
    const offset = this.scanner.start
    if (
      kind === Kind.ENUM_VALUE_DEFINITION &&
      this.isAt('Name') &&
      !isEnumValueName(this.getWord())
    )
      throw this.createSyntaxError(
        `${this.describeToken()} is reserved and cannot be used for an enum value`,
      )

    const member = createUniformMember(kind, this.parseName(), this.origin, offset)
    member.description = description
    if (kind === Kind.FIELD_DEFINITION) member.arguments = this.parseArgumentDefinitions()
    if (kind !== Kind.ENUM_VALUE_DEFINITION) {
      this.expect(':')
      member.type = this.parseType()
    }
    if (kind === Kind.INPUT_VALUE_DEFINITION && this.accept('='))
      member.defaultValue = this.parseValue()
    member.directives = this.parseDirectives()
    return this.finishDeclaration(member, start)
  }

  protected parseArgumentDefinitions(): readonly Member[] {
    if (!this.isAt('(')) return EMPTY
    return this.parseOptionalList('(', () => this.parseMember(Kind.INPUT_VALUE_DEFINITION))
  }

  private parseType(): Type {
    const { start } = this.scanner
    const type = this.isAt('[') ? this.parseListType() : this.parseNamedType()
    if (!this.accept('!')) return type
    return this.finish(createWrappingType(Kind.NON_NULL_TYPE, type, this.origin, start))
  }

  private parseListType(): Type {
    const { start } = this.scanner
    this.enterNesting()
    this.expect('[')
    const itemType = this.parseType()
    this.expect(']')
    this.leaveNesting()
    return this.finish(createWrappingType(Kind.LIST_TYPE, itemType, this.origin, start))
  }

  protected parseNamedType(): NamedType {
    const { start } = this.scanner
    return this.finish(createNamedType(this.parseName(), this.origin, start))
  }

  private parseName(): Name {
    const { value, start } = this.scanner
    this.expect('Name')
    return this.finish({ kind: Kind.NAME, value, origin: this.origin, offset: start })
  }

  protected parseDirectives(): readonly Directive[] {
    if (!this.isAt('@')) return EMPTY
    const { origin } = this
    const directives: Directive[] = []
    for (let offset = this.scanner.start; this.accept('@'); offset = this.scanner.start) {
      const name = this.parseName()
      const args = this.parseOptionalList('(', () => this.parseNamedValue(Kind.ARGUMENT))
      directives.push(this.finish({ kind: Kind.DIRECTIVE, name, arguments: args, origin, offset }))
    }
    return directives
  }

  /** Parses `name: value`, which is an argument of a directive or a field of an object value. */
  private parseNamedValue<const K extends Kind>(kind: K): Omit<Argument, 'kind'> & { kind: K } {
    const offset = this.scanner.start
    const name = this.parseName()
    this.expect(':')
    return this.finish({ kind, name, value: this.parseValue(), origin: this.origin, offset })
  }

  private parseValue(): Value {
    const { kind, value, start: offset } = this.scanner
    const { origin } = this
    if (this.isAtString()) return this.parseString()
    if (kind === '[' || kind === '{') return this.parseListOrObject()
    if (this.accept('Int')) return this.finish({ kind: Kind.INT, value, origin, offset })
    if (this.accept('Float')) return this.finish({ kind: Kind.FLOAT, value, origin, offset })
    if (!this.accept('Name')) throw this.createInvalidValueError()
    if (value === 'null') return this.finish({ kind: Kind.NULL, origin, offset })
    if (isEnumValueName(value)) return this.finish({ kind: Kind.ENUM, value, origin, offset })
    return this.finish({ kind: Kind.BOOLEAN, value: value === 'true', origin, offset })
  }

  private parseListOrObject(): Value {
    const { origin } = this
    const offset = this.scanner.start
    this.enterNesting()
    let value: Value
    if (this.accept('[')) {
      const values = this.parseListUntil(']', () => this.parseValue())
      value = { kind: Kind.LIST, values, origin, offset }
    } else {
      this.expect('{')
      const fields = this.parseListUntil('}', () => this.parseNamedValue(Kind.OBJECT_FIELD))
      value = { kind: Kind.OBJECT, fields, origin, offset }
    }
    this.leaveNesting()
    return this.finish(value)
  }

  private createInvalidValueError(): Error {
    const error = this.createUnexpectedTokenError()
    if (!this.accept('$') || !this.isAt('Name')) return error
    const problem = `Unexpected variable "$${this.getWord()}" in constant value`
    return this.createSyntaxError(problem, error.offset)
  }

  protected parseDescription(): Description | undefined {
    return this.isAtString() ? this.parseString() : undefined
  }

  protected isAtString(): boolean {
    return this.isAt('BlockString') || this.isAt('String')
  }

  protected parseString(): Description {
    const { kind, value, start } = this.scanner
    this.scanner.advance()
    const block = kind === 'BlockString'
    return this.finish({ kind: Kind.STRING, value, block, origin: this.origin, offset: start })
  }

  /**
   * Attaches the comments to a definition or member that has just been parsed. `start` is the start
   * of its description. Its offset is after the description, so that a diagnostic points at the code.
   */
  protected finishDeclaration<T extends Declaration>(node: T, start: number): T {
    node.comments = this.scanner.comments.take(start, this.scanner.previousEnd)
    this.locations?.addLocation(node, start, this.scanner.previousEnd)
    return node
  }

  private finish<const T extends Located>(node: T): T {
    this.locations?.addLocation(node, node.offset ?? 0, this.scanner.previousEnd)
    return node
  }
}
