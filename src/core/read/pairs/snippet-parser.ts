// Each string in a pair is a snippet of SDL: a head, a member, some directives, and so on. Snippets
// are never joined into one text. Each is parsed alone, by the grammar rule for what is expected
// there, so an entry such as `a: 'Int } type B { b: Int'` is a syntax error and cannot add a type.

import { Kind } from 'graphql/language/kinds'
import { suggestName } from '../../../util/suggest'
import { truncate } from '../../../util/text'
import {
  hasOutputFields,
  KIND_BY_KEYWORD,
  type Definition,
  type Description,
  type Directive,
  type Member,
  type MemberKind,
  type RootOperation,
} from '../../model/nodes'
import { SdlParser } from '../sdl/parser'
import type { SyntaxErrorDetails } from '../sdl/token-reader'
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
      (details) => this.getHeadHint(details),
    )
  }

  /**
   * Reads the head that a type resolution produces. Unlike in a pair, `directive @name` may leave
   * out its arguments and locations, in which case the directive keeps those that it has.
   */
  readRuleHead(): Definition {
    return this.parseWholeText(
      () => this.parseHead(true),
      (details) => this.getHeadHint(details),
    )
  }

  readMember(kind: MemberKind): Member {
    return this.parseSnippet(() => this.parseMember(kind), 'one field, argument or enum value')
  }

  readDirectives(): readonly Directive[] {
    return this.parseSnippet(() => this.parseDirectives(), 'directives')
  }

  readRootOperations(): RootOperation[] {
    return this.parseSnippet(() => {
      const roots: RootOperation[] = []
      while (!this.isAt('<EOF>')) roots.push(this.parseRootOperation())
      return roots
    }, `a root, such as "query: Query"`)
  }

  readSdlKey(kind: MemberKind): SdlKey {
    return this.parseSnippet(() => {
      const directives = this.parseDirectives()
      const members: Member[] = []
      while (!this.isAt('<EOF>') && !this.isAtTrailingDescription()) {
        members.push(
          this.parseWithLabel(
            () => this.parseMember(kind),
            ({ name }) => name.value,
          ),
        )
      }
      const description = this.parseDescription()
      const comments = members.length > 0 ? [] : this.scanner.comments.all.map(({ value }) => value)
      return { directives, members, description, comments }
    }, 'members, directives, a description or a comment')
  }

  protected override parseString(): Description {
    const node = super.parseString()
    if (node.value === UNDEFINED_TEXT) {
      reportUndefinedText(`The string "${UNDEFINED_TEXT}"`, node, this.report)
    }
    return node
  }

  /** `expected` describes what the snippet should be, for the hint of a syntax error. */
  private parseSnippet<T>(parse: () => T, expected: string): T {
    return this.parseWholeText(parse, ({ word, textBefore }) => {
      const hint = `This entry is parsed as \`${truncate(this.scanner.text)}\`, which must be SDL for ${expected}.`
      // In the key `undefined`, the error is at the token after the word.
      const isUndefined = [word, /(\w+)\s*$/.exec(textBefore)?.[1]].includes(UNDEFINED_TEXT)
      return isUndefined ? `${hint} ${UNDEFINED_TEXT_HINT}` : hint
    })
  }

  private isAtTrailingDescription(): boolean {
    return this.isAtString() && this.scanner.isAtLastToken()
  }

  private parseHead(isSignatureOptional = false): Definition {
    const { start } = this.scanner
    const description = this.parseDescription()
    const offset = description ? this.scanner.start : 0
    const extension = this.acceptKeyword('extend')
    const head = Object.assign(this.parseKeywordAndName(), { description, extension, offset })
    const { kind } = head

    if (kind === Kind.DIRECTIVE_DEFINITION) {
      if (!isSignatureOptional || !this.isAt('<EOF>')) this.parseDirectiveSignature(head)
      return this.finishDeclaration(head, start)
    }
    // `extends` may come before or after `implements`.
    this.parseExtendsClause(head)
    if (hasOutputFields(head)) head.interfaces = this.parseInterfaces()
    if (!head.parents) this.parseExtendsClause(head)
    head.directives = this.parseDirectives()
    if (kind === Kind.UNION_TYPE_DEFINITION) head.types = this.parseUnionMembers()
    return this.finishDeclaration(head, start)
  }

  private parseExtendsClause(head: Definition): void {
    if (head.kind !== Kind.SCHEMA_DEFINITION && this.acceptKeyword('extends')) {
      head.parents = [this.parseNamedType()]
    }
  }

  private parseDirectiveSignature(head: Definition): void {
    head.arguments = this.parseArgumentDefinitions()
    this.parseDirectiveLocations(head)
  }

  private getHeadHint({ word }: SyntaxErrorDetails): string {
    if (word === UNDEFINED_TEXT) return UNDEFINED_TEXT_HINT
    const keywords = [...KIND_BY_KEYWORD.keys(), 'extend', 'extends', 'implements']
    const isUnknownWord = word !== undefined && !keywords.includes(word)
    return (
      (isUnknownWord ? suggestName(word, keywords) : undefined) ??
      `A head is the part of one definition before its braces, such as 'type User @cached', not \`${truncate(this.scanner.text)}\`.`
    )
  }
}
