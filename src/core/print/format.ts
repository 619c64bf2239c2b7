import type { DocumentNode } from 'graphql'
import { visit } from 'graphql/language/visitor'
import type { AstPath, Options, Plugin, Printer } from 'prettier'
import { printString } from './strings'

interface Node {
  kind: string
  value?: string
  block?: boolean
}

/**
 * Matches whitespace at the start of a string or at the end of a line, which Prettier would trim.
 */
const TRIMMABLE_WHITESPACE = /^\s|[^\S\n](?:\n|$)/

/**
 * Formats SDL with Prettier. Prettier is slow to load, so it is only imported on the first call.
 */
export async function formatSdl(sdl: string, options: Options = {}): Promise<string> {
  const [{ format }, graphql] = await Promise.all([
    import('prettier/standalone'),
    import('prettier/plugins/graphql'),
  ])
  const plugin: Plugin = {
    ...graphql,
    printers: { graphql: preserveStringValues(graphql.printers.graphql as Printer<Node>) },
  }
  return format(sdl, { ...options, parser: 'graphql', plugins: [plugin] })
}

/**
 * Wraps Prettier's printer so that formatting never changes the value of a string.
 *
 * Prettier trims the lines of a block string, so a block string that would lose whitespace becomes
 * a quoted string. Prettier also leaves control characters unescaped in a quoted string, so we
 * print quoted strings ourselves and escape every control character except the tab.
 */
function preserveStringValues(printer: Printer<Node>): Printer<Node> {
  return {
    ...printer,
    // `block` must change before printing starts, because Prettier reads a description's `block`
    // when it lays out the node that has the description.
    preprocess: (document) =>
      visit(document as unknown as DocumentNode, {
        StringValue(node) {
          if (TRIMMABLE_WHITESPACE.test(node.value)) Object.assign(node, { block: false })
        },
      }),
    print(path: AstPath<Node>, ...rest) {
      const { kind, value = '', block } = path.node
      if (kind !== 'StringValue' || block) return printer.print(path, ...rest)
      const pieces = value.split('\t').map((piece) => printString(piece).slice(1, -1))
      return `"${pieces.join('\t')}"`
    },
  }
}
