// Parses a whole text of SDL. Such a text may also contain operations, which graphql-js parses.

import type { ExecutableDefinitionNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { parse } from 'graphql/language/parser'
import { visit } from 'graphql/language/visitor'
import { versionInfo } from 'graphql/version'
import { suggestName } from '../../../util/suggest'
import type { Located, Origin } from '../../diagnostics/origin'
import { SourceText } from '../../diagnostics/source-text'
import {
  getDisplayName,
  getMemberKind,
  hasOutputFields,
  KIND_BY_KEYWORD,
  setMembers,
  type Definition,
} from '../../model/nodes'
import { addBlock, isOperation, skipOperation, type ReadContext } from '../context'
import { LocationFactory } from './graphql-locations'
import { OPERATION_KEYWORDS, SdlParser } from './parser'
import { toSdlSyntaxError } from './scanner'
import type { SyntaxErrorDetails } from './token-reader'

type Operation = ExecutableDefinitionNode & Located

/** Version 17 allows `directive @a @b on FIELD` and `extend directive @a @b`. */
const DIRECTIVES_HAVE_DIRECTIVES = versionInfo.major >= 17

/**
 * Reads a string of SDL, and adds a block for each of its definitions.
 *
 * If the string is the only item of its fragment, a line and a column are enough to locate an
 * error. Otherwise the line could be in any of the fragment's strings, so locations also get a
 * path.
 */
export function readSdl(
  text: string,
  itemOrigin: Origin,
  isOnlyItem: boolean,
  context: ReadContext,
): void {
  const { source, parent, key } = itemOrigin
  const label = isOnlyItem ? undefined : itemOrigin.label
  const origin = { source, parent, key, label, text: new SourceText(text) }
  new DocumentParser(text, origin, context.report).readDefinitions(context)
}

class DocumentParser extends SdlParser {
  readDefinitions(context: ReadContext): void {
    if (context.keepLocations)
      this.locations = new LocationFactory(this.scanner.text, this.origin.source.name)
    this.parseWholeText(() => {
      while (!this.isAt('<EOF>')) this.readDefinition(context)
    }, getSyntaxHint)
  }

  private readDefinition(context: ReadContext): void {
    const { label, source } = this.origin
    const node = label
      ? this.parseWithLabel(
          () => this.parseAnyDefinition(),
          (parsed) => (isOperation(parsed) ? undefined : getDisplayName(parsed)),
        )
      : this.parseAnyDefinition()
    if (isOperation(node)) skipOperation(node, node, context)
    else addBlock(context, { node, source, written: node, text: undefined, inline: undefined })
  }

  private parseAnyDefinition(): Definition | Operation {
    const { start } = this.scanner
    const description = this.parseDescription()
    const word = this.getWord()
    if (this.isAt('{') || OPERATION_KEYWORDS.has(word)) return this.parseOperation(start)
    if (description && word !== '' && !KIND_BY_KEYWORD.has(word)) {
      const problem = 'Unexpected description, only GraphQL definitions support descriptions'
      throw this.createSyntaxError(problem, start)
    }
    const definition = word === 'extend' ? this.parseExtension() : this.parseDefinition()
    definition.description = description
    return this.finishDeclaration(definition, start)
  }

  private parseDefinition(): Definition {
    const definition = this.parseKeywordAndName()
    if (definition.kind === Kind.DIRECTIVE_DEFINITION) {
      definition.arguments = this.parseArgumentDefinitions()
      if (DIRECTIVES_HAVE_DIRECTIVES) definition.directives = this.parseDirectives()
      this.parseDirectiveLocations(definition)
    } else if (definition.kind === Kind.SCHEMA_DEFINITION) {
      definition.directives = this.parseDirectives()
      this.expect('{')
      const first = this.parseRootOperation()
      definition.operationTypes = [
        first,
        ...this.parseListUntil('}', () => this.parseRootOperation()),
      ]
    } else {
      this.parseRestOfType(definition)
    }
    return definition
  }

  /** An extension gets the kind of the matching definition, so that later stages treat the two alike. */
  private parseExtension(): Definition {
    const { start } = this.scanner
    this.expect('Name')
    if (this.getWord() === 'directive' && !DIRECTIVES_HAVE_DIRECTIVES)
      throw this.createUnexpectedTokenError()
    const extension = this.parseKeywordAndName()
    extension.extension = true
    extension.offset = start
    const nameEnd = this.scanner.previousEnd
    if (extension.kind === Kind.DIRECTIVE_DEFINITION) {
      extension.directives = this.parseDirectives()
    } else if (extension.kind === Kind.SCHEMA_DEFINITION) {
      extension.directives = this.parseDirectives()
      extension.operationTypes = this.parseOptionalList('{', () => this.parseRootOperation())
    } else {
      this.parseRestOfType(extension)
    }
    // `type A` is a valid definition, but `extend type A` must add something.
    if (this.scanner.previousEnd === nameEnd) throw this.createUnexpectedTokenError()
    return extension
  }

  private parseRestOfType(type: Definition): void {
    if (hasOutputFields(type)) type.interfaces = this.parseInterfaces()
    type.directives = this.parseDirectives()
    if (type.kind === Kind.UNION_TYPE_DEFINITION) type.types = this.parseUnionMembers()
    const kind = getMemberKind(type)
    if (kind)
      setMembers(
        type,
        this.parseOptionalList('{', () => this.parseMember(kind)),
      )
  }

  private parseOperation(start: number): Operation {
    const text = this.cutOutOperation(start)
    let operation: Operation
    try {
      operation = parse(text).definitions[0] as Operation
    } catch (error) {
      throw toSdlSyntaxError(error, start)
    }
    visit(operation, {
      // Each `loc` refers to the text that was cut out, so it is replaced.
      enter: (node) => {
        const { start: nodeStart = 0, end = 0 } = node.loc ?? {}
        Object.assign(node, { origin: this.origin, offset: start + nodeStart, loc: undefined })
        this.locations?.addLocation(node, start + nodeStart, start + end)
      },
    })
    return operation
  }

  /** Consumes an operation or a query fragment. Returns its text, with spaces for any legacy `()`. */
  private cutOutOperation(start: number): string {
    const { scanner } = this
    let text = ''
    let openBrackets = 0
    while (!this.isAt('<EOF>')) {
      const { kind, start: offset } = scanner
      if (kind === '{' || kind === '[') this.enterNesting()
      if (kind === '}' || kind === ']') this.leaveNesting()
      if ('{[('.includes(kind)) openBrackets++
      if ('}])'.includes(kind)) openBrackets--
      scanner.advance()
      if (kind === '(' && this.isAt(')')) {
        this.reportEmptyBrackets('(', offset)
        text = (text + scanner.text.slice(start + text.length, offset)).padEnd(scanner.end - start)
      }
      if (openBrackets < 0 || (openBrackets === 0 && kind === '}')) break
    }
    const end = this.isAt('<EOF>') ? scanner.end : scanner.previousEnd
    return text + scanner.text.slice(start + text.length, end)
  }
}

function getSyntaxHint({ message, word, textBefore }: SyntaxErrorDetails): string | undefined {
  if (message.includes('<EOF>')) {
    return 'The text ends too soon. Look for a bracket that is not closed.'
  }
  if (word === undefined || !message.includes(`Unexpected Name "${word}"`)) return undefined
  if (word === 'extends') {
    return `"extends" is only allowed in the head of a pair, as in 'type Admin extends User', { … }.`
  }
  // In `union U = A B`, the parser stops at `B`.
  if (/[=|][\s,]*\w+[\s,]+$/.test(textBefore)) {
    return `If "${word}" is a member of the union, write "| ${word}".`
  }
  return KIND_BY_KEYWORD.has(word)
    ? undefined
    : suggestName(word, [...KIND_BY_KEYWORD.keys(), 'extend', 'implements'])
}
