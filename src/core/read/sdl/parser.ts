import type * as ast from 'graphql'
import type { DefinitionNode, Location, Token } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { Parser } from 'graphql/language/parser'
import { TokenKind } from 'graphql/language/tokenKind'
import type { Located, Origin } from '../../diagnostics/origin'
import { ProblemError, type Report } from '../../diagnostics/report'
import { checkDepth, createTextTooLargeError, MAX_TEXT_BYTES, utf8Length } from '../../model/limits'
import {
  createName,
  EMPTY,
  KIND_BY_KEYWORD,
  type Declaration,
  type Definition,
  type DefinitionKind,
} from '../../model/nodes'
import { definitionKindOf } from '../../model/slots'
import { takeComments } from './comments'
import { noteImportLines } from './import-lines'
import { placed } from './placed'
import { hintForSlip } from './slips'

type Operation = ast.ExecutableDefinitionNode & Located

export function isOperation(node: { kind?: unknown }): node is Operation {
  return node.kind === Kind.OPERATION_DEFINITION || node.kind === Kind.FRAGMENT_DEFINITION
}

const EXTENSIBLE = new Set(['type', 'interface', 'input', 'enum', 'union', 'scalar'])
const WITH_LOCATIONS = {}
const WITHOUT_LOCATIONS = { noLocation: true }
/** No UTF-16 code unit takes more bytes than this in UTF-8. */
const MOST_BYTES_A_UNIT = 3

/**
 * graphql's parser, which here also gives each node its origin and comments, bounds nesting, and
 * reads some older spellings. All of that happens in its one pass, so columns stay true.
 */
export class SdlParser extends Parser {
  /** The comments that have an owner. */
  private taken: Set<Token> | undefined
  /** Where the first `#` of the definition in hand may be. Nothing before it can be a comment. */
  private firstHash: number
  private depth = 0

  constructor(
    text: string,
    protected origin: Origin,
    private readonly report: Report,
    private readonly keepLocations = false,
  ) {
    super(text, keepLocations ? WITH_LOCATIONS : WITHOUT_LOCATIONS)
    if (text.length * MOST_BYTES_A_UNIT > MAX_TEXT_BYTES && utf8Length(text) > MAX_TEXT_BYTES) {
      throw createTextTooLargeError({ origin })
    }
    if (keepLocations) this._lexer.source.name = origin.source.name
    this.firstHash = text.indexOf('#')
    if (this.firstHash >= 0) noteImportLines(text, origin, report)
  }

  /** Runs `read` over the whole text. A syntax error is thrown as a fault. */
  protected whole<T>(
    read: () => T,
    hintFor: (token: Token, message: string) => string | undefined,
  ): T {
    try {
      this.expectToken(TokenKind.SOF)
      const result = read()
      if (!this.peek(TokenKind.EOF)) throw this.unexpected()
      return result
    } catch (error) {
      // A bundler may give this parser its own copy of graphql, so `instanceof` would not do.
      const { message, positions } = error as ast.GraphQLError
      if (!positions) throw error
      const { token, source } = this._lexer
      const [offset = 0] = positions
      throw new ProblemError({
        code: 'syntax',
        message,
        at: [{ origin: this.origin, offset }],
        hint: hintForSlip(source.body.charAt(offset), message) ?? hintFor(token, message),
      })
    }
  }

  /** Gives what `parse` reads a path of its own, which is only known once it is read. */
  protected labelled<T>(parse: () => T, labelOf: (node: T) => string | undefined): T {
    const outer = this.origin
    const origin = (this.origin = { ...outer })
    const node = parse()
    origin.label = labelOf(node) ?? outer.label
    this.origin = outer
    return node
  }

  /** A definition, an extension as its definition's kind, or an operation. */
  protected parseAnyDefinition(): Definition | Operation {
    const start = this._lexer.token
    const extendsType =
      start.kind === TokenKind.NAME &&
      start.value === 'extend' &&
      this.isExtensible(this._lexer.lookahead())
    const node = extendsType ? this.parseTypeExtension() : this.parseDefinition()
    if (isOperation(node)) return node
    const definition = node as unknown as Definition
    definition.extension = start.kind === TokenKind.NAME && start.value === 'extend'
    if (definition.extension) definition.kind = definitionKindOf(node.kind) as DefinitionKind
    if (definition.kind === Kind.SCHEMA_DEFINITION) definition.name = createName('')
    this.document(start, definition)
    return definition
  }

  /** Reads it as a definition, since graphql's own method turns `extend type A {}` down. */
  private parseTypeExtension(): DefinitionNode {
    const start = this.expectToken(TokenKind.NAME)
    const name = this._lexer.lookahead()
    const node = this.parseDefinition()
    if (this._lexer.lastToken === name) throw this.unexpected()
    return this.node(start, node)
  }

  private isExtensible({ kind, value }: Token): boolean {
    return kind === TokenKind.NAME && EXTENSIBLE.has(value)
  }

  override node<T extends { loc?: Location }>(start: Token, node: T & Located): T {
    if (!this.keepLocations) return placed(node, this.origin, start.start) as T
    node.origin = this.origin
    node.offset = start.start
    return super.node(start, node)
  }

  // These three make most of the nodes, and an object is cheaper to make whole than to add to.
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

  // Most of these two lists are empty. One shared list spares every later stage a trip to memory.
  override parseConstDirectives(): ast.ConstDirectiveNode[] {
    return this.peek(TokenKind.AT) ? super.parseConstDirectives() : (EMPTY as never[])
  }

  override parseArgumentDefs(): ast.InputValueDefinitionNode[] {
    return this.peek(TokenKind.PAREN_L) ? super.parseArgumentDefs() : (EMPTY as never[])
  }

  override parseFieldDefinition(): ast.FieldDefinitionNode {
    return this.document(this._lexer.token, super.parseFieldDefinition())
  }

  override parseInputValueDef(): ast.InputValueDefinitionNode {
    return this.document(this._lexer.token, super.parseInputValueDef())
  }

  override parseEnumValueDefinition(): ast.EnumValueDefinitionNode {
    return this.document(this._lexer.token, super.parseEnumValueDefinition())
  }

  /** Gives a node its comments, and moves its place from its description to what is described. */
  protected document<T extends Pick<Declaration, 'description' | 'comments' | 'offset'>>(
    start: Token,
    node: T,
  ): T {
    if (node.description) {
      let described = start.next
      while (described?.kind === TokenKind.COMMENT) described = described.next
      node.offset = described?.start
    }
    const { token, lastToken } = this._lexer
    if (this.firstHash < 0 || this.firstHash > token.start) return node
    const comments = takeComments(start, lastToken, (this.taken ??= new Set()))
    if (comments) node.comments = comments
    return node
  }

  /** Lets go of all that was read so far. Tokens link both ways, so one would keep them all alive. */
  protected release(): void {
    const { lastToken, source } = this._lexer
    this.taken = undefined
    if (this.firstHash >= 0 && this.firstHash < lastToken.end)
      this.firstHash = source.body.indexOf('#', lastToken.end)
    const oldest: { prev: { next: unknown } | null } | null = lastToken.prev
    if (this.keepLocations || !oldest?.prev) return
    oldest.prev.next = null
    oldest.prev = null
  }

  override parseTypeReference(): ast.TypeNode {
    if (!this.peek(TokenKind.BRACKET_L)) return super.parseTypeReference()
    this.descend()
    return this.ascend(super.parseTypeReference())
  }

  override parseValueLiteral(isConst: true): ast.ConstValueNode
  override parseValueLiteral(isConst: boolean): ast.ValueNode
  override parseValueLiteral(isConst: boolean): ast.ValueNode {
    const opens = this.peek(TokenKind.BRACKET_L) || this.peek(TokenKind.BRACE_L)
    if (!opens) return super.parseValueLiteral(isConst)
    this.descend()
    return this.ascend(super.parseValueLiteral(isConst))
  }

  override parseSelectionSet(): ast.SelectionSetNode {
    this.descend()
    return this.ascend(super.parseSelectionSet())
  }

  private descend(): void {
    checkDepth(++this.depth, this.here())
  }

  private ascend<T>(node: T): T {
    this.depth--
    return node
  }

  override optionalMany<T>(open: TokenKind, parse: () => T, close: TokenKind): T[] {
    if (!this.peek(open) || this._lexer.lookahead().kind !== close)
      return super.optionalMany(open, parse, close)
    this.warnOfLegacy(
      `An empty "${open}${close}" is an older spelling, which graphql no longer reads.`,
      `Remove the ${open === TokenKind.BRACE_L ? 'braces' : 'parentheses'}.`,
    )
    this.expectToken(open)
    this.expectToken(close)
    return []
  }

  override parseImplementsInterfaces(): ast.NamedTypeNode[] {
    const interfaces = super.parseImplementsInterfaces() as ast.NamedTypeNode[] | undefined
    if (!interfaces?.length || !this.isAtNameAfterComma()) return interfaces ?? []
    const at = this.here()
    do interfaces.push(this.parseNamedType())
    while (this.expectOptionalToken(TokenKind.AMP) || this.isAtNameAfterComma())
    this.warnOfLegacy(
      'A comma between interfaces is an older spelling, which graphql no longer reads.',
      `Write "implements ${interfaces.map(({ name }) => name.value).join(' & ')}".`,
      at,
    )
    return interfaces
  }

  /** A comma may also part a type with no body from the next definition. */
  private isAtNameAfterComma(): boolean {
    const { token, lastToken, source } = this._lexer
    if (
      token.kind !== TokenKind.NAME ||
      KIND_BY_KEYWORD.has(token.value) ||
      token.value === 'extend'
    )
      return false
    return source.body.slice(lastToken.end, token.start).includes(',')
  }

  private warnOfLegacy(message: string, hint: string, at = this.here()): void {
    this.report.warn({ code: 'legacy-syntax', message, at: [at], hint })
  }

  private here(): Located {
    return { origin: this.origin, offset: this._lexer.token.start }
  }
}
