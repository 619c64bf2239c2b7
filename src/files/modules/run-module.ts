import { createRequire } from 'node:module'
import { extname } from 'node:path'
import { once } from '../../util/collections'
import { getErrorMessage } from '../../util/text'
import { Literal } from '../code/literal'
import { tokenize } from '../code/tokenize'
import { jiti } from '../lazy'
import type { SourceFile } from '../paths'
import { codeOf, extensionOf, realPathOf } from '../paths'
import { readText } from '../read/read-text'

// Node's own loader goes first, so that the application shares the instances of its modules. jiti
// would try again after any failure, and so run a module twice. Here it only takes what Node cannot.

type Jiti = ReturnType<ReturnType<typeof jiti>['createJiti']>

const OPTIONS = { interopDefault: false, fsCache: false }
const COMMONJS_NAMES = ['require', 'module', 'exports', '__dirname', '__filename']
const NODE_CANNOT =
  /^ERR_(?:MODULE_NOT_FOUND|REQUIRE_|UNKNOWN_FILE_|UNSUPPORTED_|IMPORT_A|INVALID_TYPESCRIPT|INVALID_MODULE_|PACKAGE_|VM_DYNAMIC_)/
const TYPESCRIPT = /\.[cm]?tsx?$/

/** With no extension of its own, jiti hands each file to Node, and has an `import` that we lack. */
const node = once(() =>
  jiti().createJiti(__filename, { ...OPTIONS, tryNative: false, extensions: [] }),
)

export function runModule(file: SourceFile, async: boolean): unknown {
  const path = realPathOf(file.path)
  const cached = createRequire(path).cache[path]
  if (cached?.loaded && !isNamespace(cached.exports)) return cached.exports
  const code = codeIn(file)
  const compiler = once(() => compilerFor(path))
  const compile = (): unknown =>
    compiler().evalModule(code ?? readText(file), {
      filename: path,
      ext: extensionOf(file.path),
      async,
      forceTranspile: true,
    })
  const recover = (error: unknown): unknown => {
    if (isBeyondNode(error, compiler)) return compile()
    throw error
  }
  if (extensionOf(file.path) !== extname(file.path)) return compile()
  if (!cached && code !== undefined && wouldStopInNode(path, code, compiler)) return compile()
  if (async) return node().import(path).catch(recover)
  try {
    return createRequire(path)(path)
  } catch (error) {
    return recover(error)
  }
}

function isNamespace(exports: unknown): boolean {
  return Object.prototype.toString.call(exports) === '[object Module]'
}

/** Node reads code in any encoding. */
function codeIn(file: SourceFile): string | undefined {
  try {
    return readText(file)
  } catch {
    return undefined
  }
}

function compilerFor(path: string): Jiti {
  const options = { ...OPTIONS, tryNative: true }
  try {
    return jiti().createJiti(path, { ...options, tsconfigPaths: true })
  } catch {
    // A tsconfig may extend one that is not installed, and most modules need neither.
    return jiti().createJiti(path, { ...options, tsconfigPaths: false })
  }
}

/** Whether Node would start on a module, and fail part of the way through where jiti does not. */
function wouldStopInNode(path: string, code: string, compiler: () => Jiti): boolean {
  if (!/\b(?:require|exports|__dirname|__filename)\b/.test(code)) return false
  const tokens = tokenize(path, code)
  const at = (index: number): string => tokens[index]?.value ?? ''
  const isFree = (index: number): boolean => at(index - 1) !== '.' && at(index + 1) !== ':'
  const isEsm = tokens.some(
    ({ value }, index) =>
      (value === 'export' || value === 'import') && isFree(index) && at(index + 1) !== '(',
  )
  if (isEsm && !(TYPESCRIPT.test(path) && hasTypeScriptHook())) {
    return COMMONJS_NAMES.some((name) => {
      const uses = tokens.flatMap(({ value }, index) =>
        value === name && isFree(index) ? index : [],
      )
      const isDeclaredOrTested = (index: number): boolean =>
        ['const', 'let', 'var', 'function', 'import', 'as', 'typeof'].includes(at(index - 1)) ||
        (!name.startsWith('__') && !['(', '.'].includes(at(index + 1))) ||
        (at(index - 1) === '{' && [',', '}'].includes(at(index + 1)))
      return uses.length > 0 && !uses.some(isDeclaredOrTested)
    })
  }
  return tokens.some(({ value }, index) => {
    if (value !== 'require' || at(index + 1) !== '(' || !isFree(index)) return false
    const id = new Literal(code, tokens)
    return id.add(index + 2) && needsCompiler(id.text, path, compiler)
  })
}

/** Whether tsx, ts-node or the like has taught `require` TypeScript. */
function hasTypeScriptHook(): boolean {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- it is where they register
  return '.ts' in createRequire(__filename).extensions
}

function needsCompiler(id: string, from: string, compiler: () => Jiti): boolean {
  try {
    return TYPESCRIPT.test(createRequire(from).resolve(id)) && !hasTypeScriptHook()
  } catch {
    return canResolve(id, from, compiler)
  }
}

function canResolve(id: string, from: string, compiler: () => Jiti): boolean {
  try {
    return Boolean(compiler().esmResolve(id, { parentURL: from }))
  } catch {
    return false
  }
}

/** Tells what Node could not load from what a module threw. */
function isBeyondNode(error: unknown, compiler: () => Jiti): boolean {
  const { name, stack, requireStack } = Object(error) as Error & { requireStack?: string[] }
  if (codeOf(error) === 'MODULE_NOT_FOUND') {
    const [, id] = /'(.*)'/.exec(getErrorMessage(error)) ?? []
    return id !== undefined && canResolve(id, requireStack?.[0] ?? __filename, compiler)
  }
  if (name === 'ReferenceError') return getErrorMessage(error).includes('in ES module scope')
  if (name !== 'SyntaxError') return NODE_CANNOT.test(codeOf(error))
  const [thrower] = /^ +at .*/m.exec(String(stack)) ?? ['node:']
  return /node:|node_modules.jest/.test(thrower)
}
