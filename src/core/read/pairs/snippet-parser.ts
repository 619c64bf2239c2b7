// Each string in a pair is a snippet of SDL: a head, a member, some directives, and so on. Snippets
// are never joined into one text. Each is parsed alone, by the grammar rule for what is expected
// there, so an entry such as `a: 'Int } type B { b: Int'` is a syntax error and cannot add a type.

import type { StringValueNode, Token } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { TokenKind } from 'graphql/language/tokenKind'
import { suggestName } from '../../../util/suggest'
import { truncate } from '../../../util/text'
import type { Located } from '../../diagnostics/origin'
import {
  createName,
  hasOutputFields,
  KIND_BY_KEYWORD,
  type Definition,
  type Description,
  type Directive,
  type Member,
  type MemberKind,
  type RootOperation,
} from '../../model/nodes'
import { createUniformDefinition } from '../../model/uniform-nodes'
import { SdlParser } from '../sdl/parser'
import { reportUndefinedText, UNDEFINED_TEXT, UNDEFINED_TEXT_HINT } from './failed-imports'

/** The contents of a key whose value is `null`, such as `'@aws_iam'` or `'a: Int b: Int'`. */
export interface SdlKey {
  /** Directives at the start of the key, which apply to the member before the key. */
  directives: readonly Directive[]
  members: Member[]
  /** A description at the end of the key, which applies to the member after the key. */
  description: Description | undefined
  /** The comments of a key that has no members. They apply to the member after the key. */
  comments: string[]
}

/**
 * Parses one snippet. Call one public method on each instance. The method must consume the whole
 * text.
 */
export class SnippetParser extends SdlParser {
  /** Reads a head, such as `type Admin extends User implements Node @aws_iam`. */
  readHead(): Definition {
    return this.parseWholeText(
      () => this.parseHead(),
      (token) => this.getHeadHint(token),
    )
  }

  /**
   * Reads the head that a type resolution produces. Unlike in a pair, `directive @name` may leave
   * out its arguments and locations, in which case the directive keeps those that it has.
   */
  readRuleHead(): Definition {
    return this.parseWholeText(
      () => this.parseHead(true),
      (token) => this.getHeadHint(token),
    )
  }

  readMember(kind: MemberKind): Member {
    return this.parseSnippet(() => this.parseMember(kind), 'one field, argument or enum value')
  }

  readDirectives(): readonly Directive[] {
    return this.parseSnippet(() => this.parseConstDirectives(), 'directives')
  }

  readRootOperations(): RootOperation[] {
    return this.parseSnippet(() => {
      const roots: RootOperation[] = []
      while (!this.peek(TokenKind.EOF)) roots.push(this.parseOperationTypeDefinition())
      return roots
    }, `a root, such as "query: Query"`)
  }

  readSdlKey(kind: MemberKind): SdlKey {
    return this.parseSnippet(() => {
      const first = this._lexer.lastToken
      const directives = this.parseConstDirectives()
      const members: Member[] = []
      while (!this.peek(TokenKind.EOF) && !this.isAtTrailingDescription()) {
        members.push(
          this.parseWithLabel(
            () => this.parseMember(kind),
            ({ name }) => name.value,
          ),
        )
      }
      const description = this.parseDescription()
      const comments: string[] = []
      for (let token: Token | null = first; token && members.length === 0; token = token.next) {
        if (token.kind === TokenKind.COMMENT) comments.push(token.value)
      }
      return { directives, members, description, comments }
    }, 'members, directives, a description or a comment')
  }

  override parseStringLiteral(): StringValueNode {
    const node: StringValueNode & Located = super.parseStringLiteral()
    if (node.value === UNDEFINED_TEXT) {
      reportUndefinedText(`The string "${UNDEFINED_TEXT}"`, node, this.report)
    }
    return node
  }

  /** `expected` describes what the snippet should be, for the hint of a syntax error. */
  private parseSnippet<T>(parse: () => T, expected: string): T {
    const { body } = this._lexer.source
    return this.parseWholeText(parse, (token) => {
      const hint = `This entry is parsed as \`${truncate(body)}\`, which must be SDL for ${expected}.`
      // In the key `undefined`, the error is at the token after the word.
      const isUndefined = [token, token.prev].some((each) => each?.value === UNDEFINED_TEXT)
      return isUndefined ? `${hint} ${UNDEFINED_TEXT_HINT}` : hint
    })
  }

  private isAtTrailingDescription(): boolean {
    return this.peekDescription() && this._lexer.lookahead().kind === TokenKind.EOF
  }

  private parseMember(kind: MemberKind): Member {
    if (kind === Kind.FIELD_DEFINITION) return this.parseFieldDefinition()
    return kind === Kind.INPUT_VALUE_DEFINITION
      ? this.parseInputValueDef()
      : this.parseEnumValueDefinition()
  }

  private parseHead(isSignatureOptional = false): Definition {
    const start = this._lexer.token
    const description = this.parseDescription()
    const extension = this.expectOptionalKeyword('extend')
    const kind = this.peek(TokenKind.NAME)
      ? KIND_BY_KEYWORD.get(this._lexer.token.value)
      : undefined
    if (!kind) throw this.unexpected()
    this.expectToken(TokenKind.NAME)
    if (kind === Kind.DIRECTIVE_DEFINITION) this.expectToken(TokenKind.AT)
    const name = kind === Kind.SCHEMA_DEFINITION ? createName('') : this.parseName()
    const head = createUniformDefinition({ kind, name, description, extension }, this.origin, 0)

    if (kind === Kind.DIRECTIVE_DEFINITION) {
      if (!isSignatureOptional || !this.peek(TokenKind.EOF)) this.parseDirectiveSignature(head)
      return this.attachComments(start, head)
    }
    // `extends` may come before or after `implements`.
    this.parseExtendsClause(head)
    if (hasOutputFields(head)) head.interfaces = this.parseImplementsInterfaces()
    if (!head.parents) this.parseExtendsClause(head)
    head.directives = this.parseConstDirectives()
    if (kind === Kind.UNION_TYPE_DEFINITION) head.types = this.parseUnionMemberTypes()
    return this.attachComments(start, head)
  }

  private parseExtendsClause(head: Definition): void {
    if (head.kind !== Kind.SCHEMA_DEFINITION && this.expectOptionalKeyword('extends')) {
      head.parents = [this.parseNamedType()]
    }
  }

  private parseDirectiveSignature(head: Definition): void {
    head.arguments = this.parseArgumentDefs()
    head.repeatable = this.expectOptionalKeyword('repeatable')
    this.expectKeyword('on')
    head.locations = this.parseDirectiveLocations()
  }

  private getHeadHint({ kind, value }: Token): string {
    if (value === UNDEFINED_TEXT) return UNDEFINED_TEXT_HINT
    const keywords = [...KIND_BY_KEYWORD.keys(), 'extend', 'extends', 'implements']
    const isUnknownWord = kind === TokenKind.NAME && !keywords.includes(value)
    return (
      (isUnknownWord ? suggestName(value, keywords) : undefined) ??
      `A head is the part of one definition before its braces, such as 'type User @cached', not \`${truncate(this._lexer.source.body)}\`.`
    )
  }
}
