// Decides, before a module runs, whether it must be compiled.
//
// Most modules that Node cannot load fail before any code runs, so it is safe to try them. This file
// finds the other cases, in the module or in the project's files that it imports:
//
// - Node would fail halfway, and a second attempt would repeat the module's side effects.
// - Node would run a TypeScript file, but import a different value than TypeScript does.

import { isBuiltin } from 'node:module'
import { MAX_TEXT_BYTES } from '../../core/model/limits'
import { tryStat } from '../paths'
import type { ModuleFile } from './module-file'
import { getDeclaredFormat } from './module-format'

/** Matches the code that is worth parsing. Most modules that only export a schema do not match. */
const MAY_IMPORT = /\b(?:import|require|__dirname|__filename)\b|\bfrom\s*['"]/
/** Matches CommonJS that sets `__esModule`, or that passes on the exports of another file. */
const MAY_SET_ES_MODULE = /__esModule|\bexports\s*=\s*require\([^()]*\)(?!\s*\.)/

/** The decision for each path, so that modules with common imports do not search them again. */
const decisions = new Map<string, boolean>()
/** The files that inspected modules import, and the ones among them that may have thrown. */
const importedPaths = new Set<string>()
const possiblyFailedPaths = new Set<string>()

/** Call this after a load fails. The user may then fix the files and load them again. */
export function recordFailedLoad(): void {
  for (const path of importedPaths) possiblyFailedPaths.add(path)
  importedPaths.clear()
  decisions.clear()
}

/** Throws a `ProblemError` if the module or an imported file has an invalid encoding. */
export function needsCompiler(entry: ModuleFile): boolean {
  const files = new Map([[entry.path, entry]])
  const importers = new Map<string, string[]>()
  const compiled = new Set<string>()
  // Both loops also visit the entries that they add.
  for (const [path, file] of files) {
    const { mustCompile, dependencies = [] } = decisions.has(path)
      ? { mustCompile: decisions.get(path) }
      : inspectFile(file)
    if (mustCompile) compiled.add(path)
    for (const dependency of dependencies) {
      if (dependency.isInstalled) continue
      if (!files.has(dependency.path)) files.set(dependency.path, dependency)
      const paths = importers.get(dependency.path) ?? []
      paths.push(path)
      importers.set(dependency.path, paths)
    }
  }
  // Node would load the imports of a file that it runs, so each importer must be compiled too.
  for (const path of compiled) importers.get(path)?.forEach((importer) => compiled.add(importer))
  for (const path of files.keys()) decisions.set(path, compiled.has(path))
  return compiled.has(entry.path)
}

interface Inspection {
  readonly mustCompile: boolean | undefined
  /** The files that also take part in the decision. */
  readonly dependencies?: readonly ModuleFile[]
}

function inspectFile(file: ModuleFile): Inspection {
  if (!file.isCode && file.extension !== '.json') return { mustCompile: false }
  // Node can load a data file that is too large for `readText`.
  if ((tryStat(file.path)?.size ?? 0) > MAX_TEXT_BYTES) return { mustCompile: false }
  const text = file.readText()
  if (!file.isReadableByNode()) return { mustCompile: true }
  if (!file.isCode || (file.isTypeScript && hasTypeScriptHook(file))) return { mustCompile: false }
  const mixesFormats = /\bexport\b/.test(text) && /\b(?:module|exports)\./.test(text)
  const syntax = MAY_IMPORT.test(text) || mixesFormats ? file.readSyntax() : undefined
  if (!syntax) return { mustCompile: false }
  if (syntax.isEsm && syntax.usesCommonJsGlobal) return { mustCompile: true }

  const dependencies: ModuleFile[] = []
  for (const specifier of syntax.requires.filter((name) => !isBuiltin(name))) {
    const target = resolveWithNode(specifier, file)
    const failsInNode = target
      ? target.isTypeScript && !hasTypeScriptHook(file)
      : file.tryResolve(specifier, 'require') !== undefined
    if (failsInNode) return { mustCompile: true }
    if (target && !file.require.cache[target.path]?.loaded) dependencies.push(target)
  }
  const imports = [
    ...syntax.imports.map(({ source, ...parts }) => ({ specifier: source.value, ...parts })),
    ...syntax.dynamicImports.map((specifier) => ({ specifier, names: [], takesNamespace: true })),
  ]
  for (const { specifier, names, takesNamespace } of imports) {
    const target = file.tryResolve(specifier, 'import')
    if (!target) continue
    // Node only sees the CommonJS exports that it can find in the text, and ignores `__esModule`.
    const differsInNode =
      (takesNamespace || names.some((name) => name === 'default')) &&
      !file.followsNodeRules() &&
      target.isCode &&
      (takesNamespace || MAY_SET_ES_MODULE.test(target.readText())) &&
      !target.readSyntax()?.isEsm
    if (differsInNode || importsCommonJsTypeScript(file, target) || mayBeFailedCommonJs(target))
      return { mustCompile: true }
    importedPaths.add(target.path)
    dependencies.push(target)
  }
  return { mustCompile: false, dependencies }
}

/** If a CommonJS file throws, Node fails its first importer, and gives `undefined` to later ones. */
function mayBeFailedCommonJs(file: ModuleFile): boolean {
  const { path, isCode, require } = file
  const isUnfinished = possiblyFailedPaths.has(path) && !require.cache[path]?.loaded
  return isUnfinished && isCode && !file.readSyntax()?.isEsm
}

/** Node finds unsupported syntax in CommonJS, such as `export =`, only after other imports have run. */
function importsCommonJsTypeScript(file: ModuleFile, target: ModuleFile): boolean {
  if (!target.isTypeScript || hasTypeScriptHook(file)) return false
  if (getDeclaredFormat(file.path) === 'commonjs') return false
  const format = getDeclaredFormat(target.path)
  return format === undefined ? !target.readSyntax()?.isEsm : format === 'commonjs'
}

/** Whether a tool such as tsx or ts-node has added TypeScript support to `require`. */
function hasTypeScriptHook(file: ModuleFile): boolean {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- these tools register their hooks here
  return '.ts' in file.require.extensions
}

function resolveWithNode(specifier: string, file: ModuleFile): ModuleFile | undefined {
  try {
    return file.createDependency(file.require.resolve(specifier))
  } catch {
    return undefined
  }
}
