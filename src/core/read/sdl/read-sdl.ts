import type { Token } from 'graphql'
import { TokenKind } from 'graphql/language/tokenKind'
import { suggestName } from '../../../util/suggest'
import type { Origin } from '../../diagnostics/origin'
import { SourceText } from '../../diagnostics/source-text'
import { getDisplayName, KIND_BY_KEYWORD } from '../../model/nodes'
import { addBlock, skipOperation, type ReadContext } from '../reading'
import { isOperation, SdlParser } from './parser'

/** `isAlone` says that the fragment holds nothing else, so that a line is enough to find a place. */
export function readSdl(text: string, item: Origin, isAlone: boolean, context: ReadContext): void {
  const { source, parent, key } = item
  const label = isAlone ? undefined : item.label
  const origin = { source, parent, key, label, text: new SourceText(text) }
  new DocumentParser(text, origin, context.report, context.keepLocations).read(context)
}

class DocumentParser extends SdlParser {
  read(context: ReadContext): void {
    this.whole(() => {
      while (!this.peek(TokenKind.EOF)) this.readDefinition(context)
    }, hintFor)
  }

  private readDefinition(context: ReadContext): void {
    const { label, source } = this.origin
    const node = label
      ? this.labelled(
          () => this.parseAnyDefinition(),
          (read) => (isOperation(read) ? undefined : getDisplayName(read)),
        )
      : this.parseAnyDefinition()
    if (isOperation(node)) skipOperation(node, node, context)
    else addBlock(context, { node, source, written: node, text: undefined, inline: undefined })
    this.release()
  }
}

function hintFor({ kind, value, prev }: Token, message: string): string | undefined {
  if (message.includes('<EOF>'))
    return 'The text ends too soon. Look for a bracket that is not closed.'
  if (kind !== TokenKind.NAME || !message.includes(`Unexpected Name "${value}"`)) return undefined
  if (value === 'extends') {
    return `"extends" is only read in the head of a pair, as in 'type Admin extends User', { … }.`
  }
  const before = prev?.kind === TokenKind.NAME ? prev.prev : undefined
  if (before?.kind === TokenKind.EQUALS || before?.kind === TokenKind.PIPE) {
    return `If "${value}" is a member of the union, write "| ${value}".`
  }
  return KIND_BY_KEYWORD.has(value)
    ? undefined
    : suggestName(value, [...KIND_BY_KEYWORD.keys(), 'extend', 'implements'])
}
