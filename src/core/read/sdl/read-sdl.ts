import type { Token } from 'graphql'
import { TokenKind } from 'graphql/language/tokenKind'
import { suggestName } from '../../../util/suggest'
import type { Origin } from '../../diagnostics/origin'
import { SourceText } from '../../diagnostics/source-text'
import { getDisplayName, KIND_BY_KEYWORD } from '../../model/nodes'
import { addBlock, skipOperation, type ReadContext } from '../context'
import { isOperation, SdlParser } from './parser'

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
  new DocumentParser(text, origin, context.report, context.keepLocations).readDefinitions(context)
}

/** Parses one definition at a time, so that the tokens of earlier definitions can be freed. */
class DocumentParser extends SdlParser {
  readDefinitions(context: ReadContext): void {
    this.parseWholeText(() => {
      while (!this.peek(TokenKind.EOF)) this.readDefinition(context)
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
    this.releaseTokens()
  }
}

function getSyntaxHint({ kind, value, prev }: Token, message: string): string | undefined {
  if (message.includes('<EOF>')) {
    return 'The text ends too soon. Look for a bracket that is not closed.'
  }
  if (kind !== TokenKind.NAME || !message.includes(`Unexpected Name "${value}"`)) return undefined
  if (value === 'extends') {
    return `"extends" is only allowed in the head of a pair, as in 'type Admin extends User', { … }.`
  }
  // In `union U = A B`, the parser stops at `B`, two tokens after the `=`.
  const beforePreviousName = prev?.kind === TokenKind.NAME ? prev.prev : undefined
  if (
    beforePreviousName?.kind === TokenKind.EQUALS ||
    beforePreviousName?.kind === TokenKind.PIPE
  ) {
    return `If "${value}" is a member of the union, write "| ${value}".`
  }
  return KIND_BY_KEYWORD.has(value)
    ? undefined
    : suggestName(value, [...KIND_BY_KEYWORD.keys(), 'extend', 'implements'])
}
