import type { DocumentNode } from 'graphql'
import { visit } from 'graphql/language/visitor'
import type { AstPath, Options, Plugin, Printer } from 'prettier'
import { printString } from './strings'

interface Node {
  kind: string
  value?: string
  block?: boolean
}

const TRIMMED_SPACE = /^\s|[^\S\n](?:\n|$)/

/** Lays SDL out with Prettier, which is only loaded here. */
export async function formatSdl(sdl: string, options: Options = {}): Promise<string> {
  const [{ format }, graphql] = await Promise.all([
    import('prettier/standalone'),
    import('prettier/plugins/graphql'),
  ])
  const plugin: Plugin = {
    ...graphql,
    printers: { graphql: keepingStrings(graphql.printers.graphql as Printer<Node>) },
  }
  return format(sdl, { ...options, parser: 'graphql', plugins: [plugin] })
}

/** Prettier trims the lines of block strings, and prints control characters raw. Only a tab may be. */
function keepingStrings(printer: Printer<Node>): Printer<Node> {
  return {
    ...printer,
    // Before printing, since a description's owner is laid out by whether it is a block.
    preprocess: (document) =>
      visit(document as unknown as DocumentNode, {
        StringValue(node) {
          if (TRIMMED_SPACE.test(node.value)) Object.assign(node, { block: false })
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
