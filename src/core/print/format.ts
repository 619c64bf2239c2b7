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

/** Prettier trims the lines of block strings, and prints `\r` and other escapes raw. */
function keepingStrings(printer: Printer<Node>): Printer<Node> {
  return {
    ...printer,
    print(path: AstPath<Node>, ...rest) {
      const { kind, value = '', block } = path.node
      const isAtRisk = kind === 'StringValue' && (!block || TRIMMED_SPACE.test(value))
      return isAtRisk ? printString(value) : printer.print(path, ...rest)
    },
  }
}
