// Runs a module with Node's own loader if possible, and compiles it with jiti otherwise.
//
// Node goes first so that Schemax and the application share the same module instances. jiti has a
// similar fallback, but it retries after any error, so a module that throws would run twice. This
// file falls back to jiti only when Node is unable to load the module.

import { createRequire } from 'node:module'
import { extname } from 'node:path'
import { once } from '../../util/collections'
import { getErrorMessage } from '../../util/text'
import { LiteralText } from '../code/literal'
import { tokenize } from '../code/tokenize'
import { loadJiti } from '../lazy'
import type { SourceFile } from '../load-options'
import { getExtension, getRealPath } from '../paths'
import { getErrorCode } from '../read/problems'
import { readText } from '../read/read-text'

type Jiti = ReturnType<ReturnType<typeof loadJiti>['createJiti']>

const JITI_OPTIONS = { interopDefault: false, fsCache: false }
const COMMONJS_NAMES = ['require', 'module', 'exports', '__dirname', '__filename']
const DECLARING_OR_TESTING_KEYWORDS = ['const', 'let', 'var', 'function', 'import', 'as', 'typeof']
/** The codes of errors that come from Node's loader, and not from the module's own code. */
const NODE_LOADER_ERROR =
  /^ERR_(?:MODULE_NOT_FOUND|REQUIRE_|UNKNOWN_FILE_|UNSUPPORTED_|IMPORT_A|INVALID_TYPESCRIPT|INVALID_MODULE_|PACKAGE_|VM_DYNAMIC_)/
const TYPESCRIPT = /\.[cm]?tsx?$/

/**
 * Gives access to Node's `import()`, which this CommonJS build cannot call directly. A jiti
 * instance with no extensions passes every file on to Node.
 */
const getNativeImporter = once(() =>
  loadJiti().createJiti(__filename, { ...JITI_OPTIONS, tryNative: false, extensions: [] }),
)

/** Returns the exports of a module. If `async` is set, the result may be a promise. */
export function runModule(file: SourceFile, async: boolean): unknown {
  const path = getRealPath(file.path)
  const cached = createRequire(path).cache[path]
  if (cached?.loaded && !isNamespace(cached.exports)) return cached.exports
  const code = tryReadText(file)
  const getCompiler = once(() => createCompiler(path))
  const compile = (): unknown =>
    getCompiler().evalModule(code ?? readText(file), {
      filename: path,
      ext: getExtension(file.path),
      async,
      forceTranspile: true,
    })
  const recover = (error: unknown): unknown => {
    if (isNodeLimitation(error, getCompiler)) return compile()
    throw error
  }
  // Node does not recognize an extension with capital letters, such as `.MTS`.
  if (getExtension(file.path) !== extname(file.path)) return compile()
  if (!cached && code !== undefined && wouldFailMidwayInNode(path, code, getCompiler))
    return compile()
  if (async) return getNativeImporter().import(path).catch(recover)
  try {
    return createRequire(path)(path)
  } catch (error) {
    return recover(error)
  }
}

function isNamespace(exports: unknown): boolean {
  return Object.prototype.toString.call(exports) === '[object Module]'
}

/** Returns `undefined` on failure, because Node can run a file that `readText` rejects. */
function tryReadText(file: SourceFile): string | undefined {
  try {
    return readText(file)
  } catch {
    return undefined
  }
}

function createCompiler(path: string): Jiti {
  const options = { ...JITI_OPTIONS, tryNative: true }
  try {
    return loadJiti().createJiti(path, { ...options, tsconfigPaths: true })
  } catch {
    // The tsconfig may extend a package that is not installed. Most modules load without it.
    return loadJiti().createJiti(path, { ...options, tsconfigPaths: false })
  }
}

/**
 * Whether Node would start to run a module and then fail, although jiti could run it. Falling back
 * at that point would repeat the module's side effects, so these two cases are detected in advance:
 *
 * - An ES module uses a CommonJS global, such as `__dirname`.
 * - A CommonJS module requires something that only jiti can load, such as a tsconfig path alias.
 */
function wouldFailMidwayInNode(path: string, code: string, getCompiler: () => Jiti): boolean {
  // This test saves most modules from being tokenized.
  if (!/\b(?:require|exports|__dirname|__filename)\b/.test(code)) return false
  const tokens = tokenize(path, code)
  const getText = (index: number): string => tokens[index]?.value ?? ''
  const isProperty = (index: number): boolean =>
    getText(index - 1) === '.' || getText(index + 1) === ':'

  const isEsm = tokens.some(
    ({ value }, index) =>
      (value === 'export' || value === 'import') &&
      !isProperty(index) &&
      getText(index + 1) !== '(',
  )
  // A TypeScript hook compiles the module to CommonJS, where the globals exist.
  if (isEsm && !(TYPESCRIPT.test(path) && hasTypeScriptHook())) {
    return COMMONJS_NAMES.some((name) => {
      const references = tokens.flatMap(({ value }, index) =>
        value === name && !isProperty(index) ? index : [],
      )
      const isDeclaredOrTested = (index: number): boolean => {
        const previous = getText(index - 1)
        const next = getText(index + 1)
        const followsKeyword = DECLARING_OR_TESTING_KEYWORDS.includes(previous)
        // The globals appear as `require(…)` or `module.x`. A bare `module` is probably a variable.
        const isBareName = !name.startsWith('__') && !['(', '.'].includes(next)
        const isDestructured = previous === '{' && [',', '}'].includes(next)
        return followsKeyword || isBareName || isDestructured
      }
      return references.length > 0 && !references.some(isDeclaredOrTested)
    })
  }
  return tokens.some(({ value }, index) => {
    if (value !== 'require' || getText(index + 1) !== '(' || isProperty(index)) return false
    const id = new LiteralText(code, tokens)
    return id.add(index + 2) && needsCompiler(id.text, path, getCompiler)
  })
}

/** Whether a tool such as tsx or ts-node has added TypeScript support to `require`. */
function hasTypeScriptHook(): boolean {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- these tools register their hooks here
  return '.ts' in createRequire(__filename).extensions
}

/** Whether `require(id)` would fail in Node, but work in jiti. */
function needsCompiler(id: string, from: string, getCompiler: () => Jiti): boolean {
  try {
    return TYPESCRIPT.test(createRequire(from).resolve(id)) && !hasTypeScriptHook()
  } catch {
    return canResolve(id, from, getCompiler)
  }
}

function canResolve(id: string, from: string, getCompiler: () => Jiti): boolean {
  try {
    return Boolean(getCompiler().esmResolve(id, { parentURL: from }))
  } catch {
    return false
  }
}

/**
 * Whether an error means that Node cannot load the module, and not that the module's code threw.
 */
function isNodeLimitation(error: unknown, getCompiler: () => Jiti): boolean {
  const { name, stack, requireStack } = Object(error) as Error & { requireStack?: string[] }
  if (getErrorCode(error) === 'MODULE_NOT_FOUND') {
    const [, id] = /'(.*)'/.exec(getErrorMessage(error)) ?? []
    return id !== undefined && canResolve(id, requireStack?.[0] ?? __filename, getCompiler)
  }
  if (name === 'ReferenceError') return getErrorMessage(error).includes('in ES module scope')
  if (name !== 'SyntaxError') return NODE_LOADER_ERROR.test(getErrorCode(error))
  // A syntax error may come from the module's code, as with `JSON.parse`. If it comes from the
  // loader of Node or Jest, the file may use syntax that only jiti supports.
  const [topFrame] = /^ +at .*/m.exec(String(stack)) ?? ['node:']
  return /node:|node_modules.jest/.test(topFrame)
}
