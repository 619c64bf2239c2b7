// A subclass of the parser in graphql-js. That parser has one method for each rule of the grammar,
// and it passes every finished node to its `node` method. By overriding some of these methods,
// `SdlParser`:
//
// - records an origin and an offset on each node, which is much cheaper than a `loc`;
// - attaches `#` comments to the definition or member that they belong to;
// - limits nesting, so that `[[[[…` is an error and not a stack overflow;
// - accepts the legacy syntax `type A implements B, C` and `type A {}`, with a warning.
//
// The text is never rewritten before parsing, so lines and columns match what the author wrote.
// graphql-js marks `Parser` as internal, so check a change here against both graphql 16 and 17.

import type * as ast from 'graphql'
import type { DefinitionNode, Location, Token } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { Parser } from 'graphql/language/parser'
import { TokenKind } from 'graphql/language/tokenKind'
import type { Located, Origin } from '../../diagnostics/origin'
import { ProblemError, type Report } from '../../diagnostics/report'
import {
  checkDepth,
  createTextTooLargeError,
  getUtf8Length,
  MAX_TEXT_BYTES,
} from '../../model/limits'
import { toDefinitionKind } from '../../model/node-children'
import {
  createName,
  EMPTY,
  KIND_BY_KEYWORD,
  type Declaration,
  type Definition,
  type DefinitionKind,
} from '../../model/nodes'
import { takeComments } from './comments'
import { handleImportLines } from './import-lines'
import { locateNode } from './locate-node'

type Operation = ast.ExecutableDefinitionNode & Located

/** Whether the node is an operation or a query fragment, neither of which belongs in a schema. */
export function isOperation(node: { kind?: unknown }): node is Operation {
  return node.kind === Kind.OPERATION_DEFINITION || node.kind === Kind.FRAGMENT_DEFINITION
}

const TYPE_KEYWORDS = new Set(['type', 'interface', 'input', 'enum', 'union', 'scalar'])
const WITH_LOCATIONS = {}
const WITHOUT_LOCATIONS = { noLocation: true }
/** The most bytes that one UTF-16 code unit takes in UTF-8. */
const MAX_BYTES_PER_CODE_UNIT = 3

/**
 * Hints for syntax that people bring from other languages, by the character that the lexer rejects.
 */
const HINT_BY_CHARACTER: ReadonlyMap<string, string> = new Map([
  [';', 'SDL has no semicolons. Remove it.'],
  ['/', 'A comment starts with "#".'],
  ['?', 'SDL has no "?". A type is optional unless it ends in "!".'],
  ['<', 'SDL has no generic types. A list is written [String].'],
])

/**
 * The base class of `DocumentParser`, which parses whole SDL texts, and of `SnippetParser`, which
 * parses the strings in a pair. An instance parses one text, once.
 */
export class SdlParser extends Parser {
  /** The comments that are already attached to a node. */
  private takenComments: Set<Token> | undefined
  /**
   * The offset of the first `#` after the released tokens, or -1 if there is none. A node that ends
   * before this offset has no comments, so the search for them can be skipped.
   */
  private nextHashOffset: number
  private depth = 0

  constructor(
    text: string,
    protected origin: Origin,
    protected readonly report: Report,
    private readonly keepLocations = false,
  ) {
    super(text, keepLocations ? WITH_LOCATIONS : WITHOUT_LOCATIONS)
    // Counting bytes is slow, so it is only done for a text that is long enough to exceed the
    // limit.
    if (
      text.length * MAX_BYTES_PER_CODE_UNIT > MAX_TEXT_BYTES &&
      getUtf8Length(text) > MAX_TEXT_BYTES
    ) {
      throw createTextTooLargeError({ origin })
    }
    if (keepLocations) this._lexer.source.name = origin.source.name
    this.nextHashOffset = text.indexOf('#')
    if (this.nextHashOffset >= 0) handleImportLines(text, origin, report)
  }

  /**
   * Calls `parse`, which must consume the whole text. A syntax error is thrown as a `ProblemError`.
   */
  protected parseWholeText<T>(
    parse: () => T,
    getHint: (token: Token, message: string) => string | undefined,
  ): T {
    try {
      this.expectToken(TokenKind.SOF)
      const result = parse()
      if (!this.peek(TokenKind.EOF)) throw this.unexpected()
      return result
    } catch (error) {
      // `instanceof GraphQLError` is not reliable, because a bundle may contain two copies of
      // graphql.
      const { message, positions } = error as ast.GraphQLError
      if (!positions) throw error
      const { token, source } = this._lexer
      const [offset = 0] = positions
      throw new ProblemError({
        code: 'syntax',
        message,
        at: [{ origin: this.origin, offset }],
        hint: getCommonMistakeHint(source.body.charAt(offset), message) ?? getHint(token, message),
      })
    }
  }

  /**
   * Calls `parse`, and labels the nodes that it creates. The label appears in a diagnostic's
   * `path`. It is usually a name that is not known until parsing ends, so the nodes share a new
   * origin, and the label is set on that origin afterwards.
   */
  protected parseWithLabel<T>(parse: () => T, getLabel: (node: T) => string | undefined): T {
    const outerOrigin = this.origin
    const origin = (this.origin = { ...outerOrigin })
    const node = parse()
    origin.label = getLabel(node) ?? outerOrigin.label
    this.origin = outerOrigin
    return node
  }

  /**
   * Parses a definition, an extension or an operation. An extension gets the kind of the matching
   * definition and `extension: true`, so that later stages can treat the two alike.
   */
  protected parseAnyDefinition(): Definition | Operation {
    const start = this._lexer.token
    const isExtension = start.kind === TokenKind.NAME && start.value === 'extend'
    const extendsType = isExtension && isTypeKeyword(this._lexer.lookahead())
    const node = extendsType ? this.parseTypeExtension() : this.parseDefinition()
    if (isOperation(node)) return node
    const definition = node as unknown as Definition
    definition.extension = isExtension
    if (isExtension) definition.kind = toDefinitionKind(node.kind) as DefinitionKind
    if (definition.kind === Kind.SCHEMA_DEFINITION) definition.name = createName('')
    this.attachComments(start, definition)
    return definition
  }

  /**
   * Skips `extend` and parses the rest as a definition, because graphql-js rejects
   * `extend type A {}`.
   */
  private parseTypeExtension(): DefinitionNode {
    const start = this.expectToken(TokenKind.NAME)
    const nameToken = this._lexer.lookahead()
    const node = this.parseDefinition()
    // `type A` is a valid definition, but `extend type A` with nothing after the name is a syntax
    // error.
    if (this._lexer.lastToken === nameToken) throw this.unexpected()
    return this.node(start, node)
  }

  /** graphql-js calls this with each finished node, and with the node's first token. */
  override node<T extends { loc?: Location }>(start: Token, node: T & Located): T {
    if (!this.keepLocations) return locateNode(node, this.origin, start.start) as T
    node.origin = this.origin
    node.offset = start.start
    return super.node(start, node)
  }

  // Most nodes are names, named types and strings. The next three methods create those nodes with
  // the origin already in place, which is faster than letting `node` add properties afterwards.
  override parseName(): ast.NameNode {
    if (this.keepLocations) return super.parseName()
    const { value, start } = this.expectToken(TokenKind.NAME)
    return { kind: Kind.NAME, value, origin: this.origin, offset: start } as ast.NameNode
  }

  override parseNamedType(): ast.NamedTypeNode {
    if (this.keepLocations) return super.parseNamedType()
    const offset = this._lexer.token.start
    return {
      kind: Kind.NAMED_TYPE,
      name: this.parseName(),
      origin: this.origin,
      offset,
    } as ast.NamedTypeNode
  }

  override parseStringLiteral(): ast.StringValueNode {
    if (this.keepLocations) return super.parseStringLiteral()
    const { kind, value, start } = this.expectToken(this._lexer.token.kind)
    const block = kind === TokenKind.BLOCK_STRING
    return {
      kind: Kind.STRING,
      value,
      block,
      origin: this.origin,
      offset: start,
    } as ast.StringValueNode
  }

  // Most fields have no directives and no arguments. The next two methods return one shared empty
  // array in that case, which saves memory and makes every later stage faster.
  override parseConstDirectives(): ast.ConstDirectiveNode[] {
    return this.peek(TokenKind.AT) ? super.parseConstDirectives() : (EMPTY as never[])
  }

  override parseArgumentDefs(): ast.InputValueDefinitionNode[] {
    return this.peek(TokenKind.PAREN_L) ? super.parseArgumentDefs() : (EMPTY as never[])
  }

  override parseFieldDefinition(): ast.FieldDefinitionNode {
    return this.attachComments(this._lexer.token, super.parseFieldDefinition())
  }

  override parseInputValueDef(): ast.InputValueDefinitionNode {
    return this.attachComments(this._lexer.token, super.parseInputValueDef())
  }

  override parseEnumValueDefinition(): ast.EnumValueDefinitionNode {
    return this.attachComments(this._lexer.token, super.parseEnumValueDefinition())
  }

  /**
   * Attaches comments to a node that has just been parsed. If the node has a description, this also
   * moves the node's offset past it, so that a diagnostic points at the code and not at the
   * description.
   */
  protected attachComments<T extends Pick<Declaration, 'description' | 'comments' | 'offset'>>(
    start: Token,
    node: T,
  ): T {
    if (node.description) {
      let afterDescription = start.next
      while (afterDescription?.kind === TokenKind.COMMENT) afterDescription = afterDescription.next
      node.offset = afterDescription?.start
    }
    const { token, lastToken } = this._lexer
    if (this.nextHashOffset < 0 || this.nextHashOffset > token.start) return node
    const comments = takeComments(start, lastToken, (this.takenComments ??= new Set()))
    if (comments) node.comments = comments
    return node
  }

  /**
   * Lets the garbage collector free the tokens that have been parsed. Tokens form a doubly linked
   * list, so the lexer would otherwise keep every token of a large text in memory.
   */
  protected releaseTokens(): void {
    const { lastToken, source } = this._lexer
    this.takenComments = undefined
    if (this.nextHashOffset >= 0 && this.nextHashOffset < lastToken.end) {
      this.nextHashOffset = source.body.indexOf('#', lastToken.end)
    }
    const oldestKept: { prev: { next: unknown } | null } | null = lastToken.prev
    if (this.keepLocations || !oldestKept?.prev) return
    oldestKept.prev.next = null
    oldestKept.prev = null
  }

  // Types, values and selection sets are the recursive rules of the grammar, so each counts its
  // depth.
  override parseTypeReference(): ast.TypeNode {
    if (!this.peek(TokenKind.BRACKET_L)) return super.parseTypeReference()
    this.enterNesting()
    return this.leaveNesting(super.parseTypeReference())
  }

  override parseValueLiteral(isConst: true): ast.ConstValueNode
  override parseValueLiteral(isConst: boolean): ast.ValueNode
  override parseValueLiteral(isConst: boolean): ast.ValueNode {
    const isListOrObject = this.peek(TokenKind.BRACKET_L) || this.peek(TokenKind.BRACE_L)
    if (!isListOrObject) return super.parseValueLiteral(isConst)
    this.enterNesting()
    return this.leaveNesting(super.parseValueLiteral(isConst))
  }

  override parseSelectionSet(): ast.SelectionSetNode {
    this.enterNesting()
    return this.leaveNesting(super.parseSelectionSet())
  }

  private enterNesting(): void {
    checkDepth(++this.depth, this.getCurrentLocation())
  }

  private leaveNesting<T>(node: T): T {
    this.depth--
    return node
  }

  /** Accepts an empty `{}` or `()`, which graphql-js rejects. */
  override optionalMany<T>(open: TokenKind, parse: () => T, close: TokenKind): T[] {
    if (!this.peek(open) || this._lexer.lookahead().kind !== close) {
      return super.optionalMany(open, parse, close)
    }
    this.reportLegacySyntax(
      `An empty "${open}${close}" is an older spelling, which graphql no longer reads.`,
      `Remove the ${open === TokenKind.BRACE_L ? 'braces' : 'parentheses'}.`,
    )
    this.expectToken(open)
    this.expectToken(close)
    return []
  }

  /** Accepts `implements A, B` as well as `implements A & B`. */
  override parseImplementsInterfaces(): ast.NamedTypeNode[] {
    const interfaces = super.parseImplementsInterfaces() as ast.NamedTypeNode[] | undefined
    if (!interfaces?.length || !this.isAtNameAfterComma()) return interfaces ?? []
    const location = this.getCurrentLocation()
    do interfaces.push(this.parseNamedType())
    while (this.expectOptionalToken(TokenKind.AMP) || this.isAtNameAfterComma())
    this.reportLegacySyntax(
      'A comma between interfaces is an older spelling, which graphql no longer reads.',
      `Write "implements ${interfaces.map(({ name }) => name.value).join(' & ')}".`,
      location,
    )
    return interfaces
  }

  /**
   * Whether the parser is at another interface in a comma-separated list. A keyword does not count:
   * in `type A implements B, type C`, the comma separates two definitions.
   */
  private isAtNameAfterComma(): boolean {
    const { token, lastToken, source } = this._lexer
    if (token.kind !== TokenKind.NAME) return false
    if (KIND_BY_KEYWORD.has(token.value) || token.value === 'extend') return false
    // The lexer skips commas, so look for one in the text between the two tokens.
    return source.body.slice(lastToken.end, token.start).includes(',')
  }

  private reportLegacySyntax(
    message: string,
    hint: string,
    location = this.getCurrentLocation(),
  ): void {
    this.report.warn({ code: 'legacy-syntax', message, at: [location], hint })
  }

  private getCurrentLocation(): Located {
    return { origin: this.origin, offset: this._lexer.token.start }
  }
}

function isTypeKeyword({ kind, value }: Token): boolean {
  return kind === TokenKind.NAME && TYPE_KEYWORDS.has(value)
}

/** Returns a hint for the syntax errors that are common in both SDL texts and pairs. */
function getCommonMistakeHint(character: string, message: string): string | undefined {
  if (message.includes('Unexpected character')) return HINT_BY_CHARACTER.get(character)
  if (!message.includes('Unexpected Name "implements"')) return undefined
  return '"implements" goes before the directives, once, and only on a type or an interface: "type A implements B & C @cached".'
}
