// A CDK token is a placeholder for a value that is only known at deployment. In a string it looks
// like `${Token[AWS.Region.4]}`, and as a number it looks like `-1.888154589708815e+289`.

import type { Block } from '../../core/model/nodes'
import { printDefinitions } from '../../core/print/print'
import type { Run } from '../../core/run'

// These patterns are needed because CDK's `Token.isUnresolved` misses a number token inside a string.
const NUMBER_TOKEN = String.raw`-1\.\d{10,16}e\+289`
const TOKEN = new RegExp(String.raw`[$#]\{Token\[([\w:.-]+)\]\}|${NUMBER_TOKEN}`, 'g')

/**
 * A number token looks like a huge float, so `first: Int = ${token}` causes a warning about an
 * invalid value. This ignore rule matches that warning.
 */
export const INVALID_NUMBER_TOKEN_MESSAGE = new RegExp(`does not fit its type: .*${NUMBER_TOKEN}`)

export function hasToken(text: string): boolean {
  return text.search(TOKEN) >= 0
}

/** Replaces tokens with plain text. CDK would turn an annotation with a token into an object. */
export function maskTokens(text: string): string {
  return text.replace(TOKEN, (_, label?: string) => (label ? `<token ${label}>` : '<token>'))
}

/**
 * Reports each inline type that contains a token and is named by a hash of its text. The text of a
 * token can change each time that the app is synthesized, which would rename the type.
 */
export function reportTokensInHashedTypes(
  blocks: readonly Block[],
  { settings, report }: Run,
): readonly Block[] {
  if (settings.naming !== 'hash') return blocks
  for (const { node, inline } of blocks) {
    if (!inline?.generatedName || !hasToken(printDefinitions([node]))) continue
    report.error({
      code: 'invalid-fragment',
      message:
        'This inline type contains a CloudFormation token, so its generated name could change each time that the app is synthesized.',
      at: [node],
      hint: `Give the type a name, with __name: '…' in an object or '__name:…' in an enum.`,
    })
  }
  return blocks
}
