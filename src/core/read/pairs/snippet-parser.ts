import type { Token } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { TokenKind } from 'graphql/language/tokenKind'
import { suggestName } from '../../../util/suggest'
import { truncate } from '../../../util/text'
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
import { uniformDefinition } from '../../model/uniform'
import { SdlParser } from '../sdl/parser'

/** What a key says when it is SDL by itself. */
export interface LooseSdl {
  /** For the member before the key. */
  directives: readonly Directive[]
  members: Member[]
  /** For the member after the key. */
  description: Description | undefined
  comments: string[]
}

/** Parses one string of a pair, and nothing more than belongs in its place. */
export class SnippetParser extends SdlParser {
  head(): Definition {
    return this.whole(
      () => this.parseHead(),
      (token) => this.hintForHead(token),
    )
  }

  /** Like a head, but a directive may leave out its locations, to keep those that it has. */
  resultingHead(): Definition {
    return this.whole(
      () => this.parseHead(true),
      (token) => this.hintForHead(token),
    )
  }

  member(kind: MemberKind): Member {
    return this.snippet(() => this.parseMember(kind), 'one field, argument or enum value')
  }

  directives(): readonly Directive[] {
    return this.snippet(() => this.parseConstDirectives(), 'directives')
  }

  roots(): RootOperation[] {
    return this.snippet(() => {
      const roots: RootOperation[] = []
      while (!this.peek(TokenKind.EOF)) roots.push(this.parseOperationTypeDefinition())
      return roots
    }, `a root, such as "query: Query"`)
  }

  loose(kind: MemberKind): LooseSdl {
    return this.snippet(() => {
      const first = this._lexer.lastToken
      const directives = this.parseConstDirectives()
      const members: Member[] = []
      while (!this.peek(TokenKind.EOF) && !this.isAtLastDescription()) {
        members.push(
          this.labelled(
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

  private snippet<T>(read: () => T, expected: string): T {
    const { body } = this._lexer.source
    return this.whole(
      read,
      () => `This entry reads as \`${truncate(body)}\`, and must be SDL for ${expected}.`,
    )
  }

  private isAtLastDescription(): boolean {
    return this.peekDescription() && this._lexer.lookahead().kind === TokenKind.EOF
  }

  private parseMember(kind: MemberKind): Member {
    if (kind === Kind.FIELD_DEFINITION) return this.parseFieldDefinition()
    return kind === Kind.INPUT_VALUE_DEFINITION
      ? this.parseInputValueDef()
      : this.parseEnumValueDefinition()
  }

  private parseHead(mayLackLocations = false): Definition {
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
    const head = uniformDefinition({ kind, name, description, extension }, this.origin, 0)

    if (kind === Kind.DIRECTIVE_DEFINITION) {
      if (!mayLackLocations || !this.peek(TokenKind.EOF)) this.parseSignature(head)
      return this.document(start, head)
    }
    this.parseParent(head)
    if (hasOutputFields(head)) head.interfaces = this.parseImplementsInterfaces()
    if (!head.parents) this.parseParent(head)
    head.directives = this.parseConstDirectives()
    if (kind === Kind.UNION_TYPE_DEFINITION) head.types = this.parseUnionMemberTypes()
    return this.document(start, head)
  }

  private parseParent(head: Definition): void {
    if (head.kind !== Kind.SCHEMA_DEFINITION && this.expectOptionalKeyword('extends')) {
      head.parents = [this.parseNamedType()]
    }
  }

  private parseSignature(head: Definition): void {
    head.arguments = this.parseArgumentDefs()
    head.repeatable = this.expectOptionalKeyword('repeatable')
    this.expectKeyword('on')
    head.locations = this.parseDirectiveLocations()
  }

  private hintForHead({ kind, value }: Token): string {
    const keywords = [...KIND_BY_KEYWORD.keys(), 'extend', 'extends', 'implements']
    const isMisspelt = kind === TokenKind.NAME && !keywords.includes(value)
    return (
      (isMisspelt ? suggestName(value, keywords) : undefined) ??
      `A head is one definition up to its brace, such as 'type User @cached', not \`${truncate(this._lexer.source.body)}\`.`
    )
  }
}
