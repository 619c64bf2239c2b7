// Parses a code file with Babel, and gives the few helpers that are needed to search the result.

import type { ParserPlugin } from '@babel/parser'
import type { File, Node } from '@babel/types'
import { createContext, Script } from 'node:vm'
import { isArray, once } from '../../util/collections'
import { getErrorMessage } from '../../util/text'
import { loadBabelParser } from '../lazy'
import { getExtension } from '../paths'
import { splitComponent } from './components'

/** Offsets in `tree` and in `markup` are offsets in the file. */
export type ParseResult =
  | { readonly tree: File; readonly markup: string }
  | { readonly tree?: undefined; readonly reason: string; readonly offset: number }

const TS: ParserPlugin[] = ['typescript']
const TSX: ParserPlugin[] = ['typescript', 'jsx']
const FLOW: ParserPlugin[] = [['flow', { all: true }], 'jsx']
/** Babel cannot combine the two versions of these proposals. */
const PROPOSAL_VERSIONS: ParserPlugin[][] = [
  ['decorators-legacy', ['pipelineOperator', { proposal: 'smart' }]],
  ['decorators', ['pipelineOperator', { proposal: 'hack', topicToken: '%' }]],
]
const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'doExpressions',
  'exportDefaultFrom',
  'functionBind',
  'partialApplication',
  'sourcePhaseImports',
  'throwExpressions',
]
/** The tree takes several hundred bytes for each token. */
const MAX_TOKENS = 2_000_000
/** Babel backtracks on input such as `<T>(<T>(…))`. Only `vm` can stop a synchronous call. */
const getTimedCall = once(() => ({ script: new Script('call()'), context: createContext() }))

/** Never throws. Babel recovers from minor errors, and the result gives the reason for others. */
export function parseCode(path: string, code: string): ParseResult {
  if (hasTooManyTokens(code)) return { reason: 'it is too large', offset: 0 }
  const { script, context } = getTimedCall()
  const babel = loadBabelParser()
  context.call = () => parseWithEachSyntax(babel, getExtension(path), code)
  try {
    return script.runInContext(context, { timeout: 10_000 + (code.length >> 6) }) as ParseResult
  } catch {
    // This is a timeout, or a stack overflow.
    return { reason: 'it is nested too deeply', offset: 0 }
  }
}

function hasTooManyTokens(code: string): boolean {
  const token = /\w+|\S/g
  let count = 0
  if (code.length > MAX_TOKENS) while (count <= MAX_TOKENS && token.test(code)) count++
  return count > MAX_TOKENS
}

/** Tries the likeliest syntax first. If all fail, the one that got furthest gives the reason. */
function parseWithEachSyntax(
  { parse }: ReturnType<typeof loadBabelParser>,
  extension: string,
  code: string,
): ParseResult {
  const { scripts, markup } = splitComponent(extension, code)
  const likeliest = extension.endsWith('ts') ? TS : code.includes('@flow') ? FLOW : TSX
  let failure = { reason: '', offset: -1 }
  for (const syntax of new Set<ParserPlugin[]>([likeliest, TSX, FLOW, TS, ['jsx']])) {
    for (const versions of PROPOSAL_VERSIONS) {
      try {
        const plugins = [...syntax, ...versions, ...PROPOSALS]
        const options = { plugins, errorRecovery: true, attachComment: false }
        return { tree: parse(scripts, { ...options, sourceType: 'unambiguous' }), markup }
      } catch (error) {
        if (error instanceof RangeError) throw error
        const { pos: offset = 0 } = Object(error) as { pos?: number }
        const reason = getErrorMessage(error).replace(/\.? \(\d+:\d+\)$/, '')
        if (offset > failure.offset) failure = { reason, offset }
      }
    }
  }
  return failure
}

/**
 * Lists a node and all nodes inside it, parents first and without recursion. Names of properties
 * are left out, so that the remaining identifiers are variables.
 */
export function listNodes(root: Node): Node[] {
  const nodes = [root]
  for (const node of nodes) {
    for (const [key, value] of Object.entries(node) as [string, unknown][]) {
      const isName = (key === 'key' || key === 'property') && !Reflect.get(node, 'computed')
      for (const child of (isArray(value) ? value : [value]) as (Node | null)[])
        if (child?.type && !(isName && child.type === 'Identifier')) nodes.push(child)
    }
  }
  return nodes
}

/** Removes what does not change a value, such as `as const` and the `0,` in `(0, tags.gql)`. */
export function unwrap(node: Node): Node {
  for (let inner: Node | undefined = node; inner;) {
    node = inner
    if (node.type === 'SequenceExpression') inner = node.expressions.at(-1)
    else if (node.type === 'AwaitExpression') inner = node.argument
    else
      inner = /^TS|^TypeCast/.test(node.type)
        ? (node as { expression?: Node }).expression
        : undefined
  }
  return node
}

/** Returns the name of an identifier or of an accessed property, or the value of a string. */
export function getName(node: Node | null | undefined): string {
  if (node && 'property' in node) return getName(node.property)
  return node?.type === 'Identifier' ? node.name : node?.type === 'StringLiteral' ? node.value : ''
}

/** Lists the variables that a node declares. It may also list names in their types and defaults. */
export function listDeclaredNames(node: Node): string[] {
  const id =
    node.type.startsWith('Import') && 'local' in node ? node.local : 'id' in node && node.id
  const patterns = [
    id,
    'param' in node && node.param,
    'body' in node && 'params' in node && node.params,
  ]
  return patterns.flat().flatMap((pattern) => (pattern ? listNodes(pattern).map(getName) : []))
}

/** Scopes are not tracked, so a name with several declarations may mean different things. */
export function findRedeclaredNames(nodes: readonly Node[]): Set<string> {
  const seen = new Set<string>()
  return new Set(
    nodes.flatMap(listDeclaredNames).filter((name) => seen.has(name) || !seen.add(name)),
  )
}
