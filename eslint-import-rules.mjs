// ESLint rules for the imports in `src`. docs/architecture.md explains the layers.

import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import ts from 'typescript'

/** A folder or file may import only from the lines above it, and not from its own line. */
const LAYERS = [
  ['util'],
  ['core/diagnostics'],
  ['core/options'],
  ['core/model'],
  ['core/print'],
  ['core/dialect'],
  ['core/directives'],
  ['core/run'],
  ['core/dialect-hooks'],
  ['core/read'],
  ['core/rules', 'core/merge', 'core/inherit', 'core/omit', 'core/validate'],
  ['dialects/appsync', 'dialects/federation'],
  ['compose'],
  ['schemax'],
  ['index', 'resolvers', 'deployment'],
  ['files', 'server', 'diff'],
  ['access-page'],
  ['cli', 'integrations'],
  ['json-schemas'],
]

/** These may import from Node and from any package. The rest must also run in a browser. */
const NODE_ONLY = ['deployment', 'files', 'access-page', 'cli', 'integrations', 'json-schemas']

const SOURCE = join(import.meta.dirname, 'src')

/** Turns `<root>/src/core/run.ts` into `core/run`. */
function toModuleName(path) {
  return relative(SOURCE, path).replaceAll(sep, '/').replace(/\.ts$/, '')
}

function resolveImport(file, specifier) {
  const path = join(dirname(file), specifier)
  return toModuleName(existsSync(`${path}.ts`) ? path : join(path, 'index'))
}

const findLayerEntry = (name) => LAYERS.flat().find((entry) => `${name}/`.startsWith(`${entry}/`))
const getDepth = (entry) => LAYERS.findIndex((layer) => layer.includes(entry))

function checkLayers(file, specifier, isTypeOnly) {
  const entry = findLayerEntry(toModuleName(file))
  if (!entry) return 'Add this folder to LAYERS in eslint-import-rules.mjs.'
  if (specifier.startsWith('.')) {
    const imported = findLayerEntry(resolveImport(file, specifier))
    if (imported === entry || getDepth(imported) < getDepth(entry)) return undefined
    return `${entry} must not import from ${imported}. See docs/architecture.md.`
  }
  if (NODE_ONLY.includes(entry) || isTypeOnly || /^graphql(\/|$)/.test(specifier)) return undefined
  return `${entry} must also run in a browser, so it may import only graphql.`
}

/**
 * Describes an import as an edge between two entries of one folder. An import from
 * `cli/reporters/colors` in `cli/terminal/terminal` is an edge from `cli/terminal` to `cli/reporters`.
 * So one search finds cycles between files and cycles between folders.
 */
function toEdge(file, specifier) {
  const from = toModuleName(file).split('/')
  const to = resolveImport(file, specifier).split('/')
  const length = from.findIndex((name, index) => name !== to[index]) + 1
  return [from, to].map((names) => names.slice(0, length).join('/'))
}

function readImportGraph() {
  const graph = new Map()
  for (const name of readdirSync(SOURCE, { recursive: true })) {
    if (!name.endsWith('.ts')) continue
    const file = join(SOURCE, name)
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'), true, true)
    for (const { fileName } of importedFiles) {
      if (!fileName.startsWith('.')) continue
      const [from, to] = toEdge(file, fileName)
      graph.set(from, (graph.get(from) ?? new Set()).add(to))
    }
  }
  return graph
}

let importGraph

function checkCycles(file, specifier) {
  if (!specifier.startsWith('.')) return undefined
  importGraph ??= readImportGraph()
  const [from, to] = toEdge(file, specifier)
  // A Map's iterator also visits the entries that are added later, so this is a breadth-first search.
  const paths = new Map([[to, [from, to]]])
  for (const [entry, path] of paths) {
    if (entry === from) return `This import is part of a cycle: ${path.join(' → ')}.`
    for (const next of importGraph.get(entry) ?? []) {
      if (!paths.has(next)) paths.set(next, [...path, next])
    }
  }
  return undefined
}

/** Makes a rule from a function that returns a message for each import that it rejects. */
function createRule(check) {
  const imports = 'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, TSImportType'
  return {
    create: (context) => ({
      [imports](node) {
        if (!node.source) return
        const isTypeOnly = node.importKind === 'type' || node.type === 'TSImportType'
        const message = check(context.filename, node.source.value, isTypeOnly)
        if (message) context.report({ node, message })
      },
    }),
  }
}

export default { rules: { layers: createRule(checkLayers), 'no-cycles': createRule(checkCycles) } }
