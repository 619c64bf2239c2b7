import type { Block } from '../../core/model/nodes'
import { printDefinitions } from '../../core/print/print'
import type { Run } from '../../core/run'

// CDK's own `Token.isUnresolved` does not find a number's token within a text.
const NUMBER_TOKEN = String.raw`-1\.\d{10,16}e\+289`
const TOKEN = new RegExp(String.raw`[$#]\{Token\[([\w:.-]+)\]\}|${NUMBER_TOKEN}`, 'g')

/** Until it is resolved, a number's token reads as a huge float, which is no `Int`. */
export const MISFIT_OF_TOKEN = new RegExp(`does not fit its type: .*${NUMBER_TOKEN}`)

export function hasToken(text: string): boolean {
  return text.search(TOKEN) >= 0
}

/** CDK would resolve a token in an annotation, and leave an object in place of the text. */
export function defuseTokens(text: string): string {
  return text.replace(TOKEN, (_, label?: string) => (label ? `<token ${label}>` : '<token>'))
}

/** A token's text differs from synth to synth, and so would a name that is hashed from it. */
export function refuseHashedTokens(
  parts: readonly Block[],
  { settings, report }: Run,
): readonly Block[] {
  if (settings.naming !== 'hash') return parts
  for (const { node, inline } of parts) {
    if (!inline?.generatedName || !hasToken(printDefinitions([node]))) continue
    report.error({
      code: 'invalid-fragment',
      message:
        'This inline type holds a CloudFormation token, so its hashed name could change from synth to synth.',
      at: [node],
      hint: `Name it, with __name: '…' in an object or '__name:…' in an enum.`,
    })
  }
  return parts
}
