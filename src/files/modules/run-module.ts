// Runs a module with Node's own loader if possible, and compiles it otherwise. The same choice is
// made again for each import of a compiled module.
//
// Node goes first so that Schemax and the application share the same module instances. jiti compiles
// and resolves, but its loader is not used. That loader retries after any error, so a module that
// throws would run twice, and its imports from CommonJS match neither TypeScript's nor Node's.

import { createRequire, Module } from 'node:module'
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { types } from 'node:util'
import { once } from '../../util/collections'
import { getErrorMessage } from '../../util/text'
import { loadJiti } from '../lazy'
import type { SourceFile } from '../load-options'
import { getRealPath } from '../paths'
import { getErrorCode } from '../read/problems'
import { compileModule } from './compile-module'
import { createNamespace, removeTypeExports, type ModuleInstance } from './link-imports'
import { JITI_OPTIONS, ModuleFile, type Condition } from './module-file'
import type { StaticImport } from './module-syntax'
import { needsCompiler } from './needs-compiler'
import { ignoreIfUncaught } from './process-guard'

/** The codes of errors that come from Node's loader, and not from the module's own code. */
const NODE_LOADER_ERROR =
  /^ERR_(?:MODULE_NOT_FOUND|REQUIRE_|UNKNOWN_FILE_|UNSUPPORTED_|IMPORT_A|INVALID_TYPESCRIPT|INVALID_MODULE_|PACKAGE_)/

/** jiti's list of extensions is empty, so it passes every file on to Node. */
const getNativeImporter = once(() =>
  loadJiti().createJiti(__filename, { ...JITI_OPTIONS, tryNative: false, extensions: [] }),
)

/** A compiled module. It is stored in `require.cache`, where the application finds it too. */
class CompiledInstance extends Module implements ModuleInstance {
  isEsm = false
  /** Settles when a module that was compiled with `async` has run. */
  finished: Promise<void> | undefined
  /** The path of the import that this module is waiting for. */
  awaitedPath: string | undefined

  get isRunning(): boolean {
    return !this.loaded
  }
}

/** Returns the exports of a module. If `async` is set, the result is a promise. */
export function runModule({ path, name }: SourceFile, async: boolean): unknown {
  const file = new ModuleFile(getRealPath(path), name)
  const loader = new ModuleLoader()
  return async ? loader.load(file).then(({ exports }) => exports) : loader.loadSync(file).exports
}

/** Loads one module and its imports. */
class ModuleLoader {
  /** Jest ignores additions to `require.cache`, so cycles of imports need this second record. */
  readonly #compiled = new Map<string, CompiledInstance>()

  loadSync(file: ModuleFile): ModuleInstance {
    const known = this.#findInstance(file)
    if (known) return known
    if (shouldTryNode(file)) {
      try {
        return toInstance(file.require(file.path))
      } catch (error) {
        rethrowUnlessNodeLimitation(error, file)
      }
    }
    return this.#compile(file, false)
  }

  async load(file: ModuleFile, importer?: CompiledInstance): Promise<ModuleInstance> {
    let instance = this.#findInstance(file)
    if (!instance && shouldTryNode(file)) {
      try {
        return await importWithNode(file)
      } catch (error) {
        rethrowUnlessNodeLimitation(error, file)
      }
    }
    // Another call may have started the module while Node was trying it.
    instance ??= this.#findInstance(file) ?? this.#compile(file, true)
    if (instance instanceof CompiledInstance && !this.#isWaitingFor(instance, importer))
      await instance.finished
    return instance
  }

  #findCompiled(path: string): CompiledInstance | undefined {
    const cached = createRequire(path).cache[path]
    return cached instanceof CompiledInstance ? cached : this.#compiled.get(path)
  }

  #findInstance({ path, require }: ModuleFile): ModuleInstance | undefined {
    const cached = require.cache[path]
    const isLoadedCommonJs = cached?.loaded && !types.isModuleNamespaceObject(cached.exports)
    return this.#findCompiled(path) ?? (isLoadedCommonJs ? toInstance(cached.exports) : undefined)
  }

  /** Whether the imports form a cycle, so that `importer` cannot wait for `instance` to finish. */
  #isWaitingFor(instance: CompiledInstance, importer: CompiledInstance | undefined): boolean {
    const chain = new Set([instance])
    for (const { awaitedPath } of chain) {
      const awaited = awaitedPath === undefined ? undefined : this.#findCompiled(awaitedPath)
      if (awaited) chain.add(awaited)
    }
    return importer !== undefined && chain.has(importer)
  }

  /** Compiles a module and starts it. With `async`, the caller must wait for `finished`. */
  #compile(file: ModuleFile, async: boolean): ModuleInstance {
    const { path } = file
    if (file.extension === '.json') return toInstance(JSON.parse(file.readText()))
    const { isEsm, imports, run } = compileModule(file, async)
    const instance = Object.assign(new CompiledInstance(path), { isEsm, filename: path })
    const condition: Condition = async || file.followsNodeRules() ? 'import' : 'require'

    const require = (specifier: string): unknown => {
      const declaration = imports.get(specifier)
      const name = declaration?.source.value ?? specifier
      const target = file.resolve(name, declaration ? condition : 'require')
      const loaded = target ? this.loadSync(target) : toInstance(file.require(name))
      return declaration ? createNamespace(loaded, file, declaration) : loaded.exports
    }
    const importAsync = async (specifier: string | URL): Promise<object> => {
      const declaration = imports.get(String(specifier))
      const name = declaration?.source.value ?? String(specifier)
      const target = file.resolve(name, 'import')
      if (declaration) instance.awaitedPath = target?.path
      const loaded = target
        ? await this.load(target, declaration && instance)
        : toInstance(name.startsWith('data:') ? await importUrl(name) : file.require(name))
      if (declaration) instance.awaitedPath = undefined
      return createNamespace(loaded, file, declaration ?? createNamespaceImport(name))
    }
    const resolve = (specifier: string, options?: { paths?: string[] }): string =>
      (options ? undefined : file.tryResolve(specifier, 'require'))?.path ??
      file.require.resolve(specifier, options)
    instance.require = Object.assign(require, file.require, { resolve })
    instance.paths = file.require.resolve.paths('package') ?? []
    const start = (): unknown =>
      run({
        exports: instance.exports,
        require,
        module: instance,
        __filename: path,
        __dirname: dirname(path),
        jitiImport: importAsync,
        jitiESMResolve: (specifier: string) => file.getJiti().esmResolve(specifier),
        __importMeta: { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) },
      })
    const finish = (): void => {
      if (isEsm && file.isTypeScript)
        instance.exports = removeTypeExports(Object(instance.exports) as Record<string, unknown>)
      instance.loaded = true
    }
    const fail = (error: unknown): never => {
      this.#compiled.delete(path)
      Reflect.deleteProperty(file.require.cache, path)
      throw error
    }

    this.#compiled.set(path, instance)
    file.require.cache[path] = instance
    if (async) {
      // The module starts later, so that `finished` is set before any of its imports run.
      instance.finished = Promise.resolve().then(start).then(finish, fail)
      return instance
    }
    try {
      start()
    } catch (error) {
      fail(error)
    }
    finish()
    return instance
  }
}

function shouldTryNode(file: ModuleFile): boolean {
  return (file.isInstalled && !file.isTypeScript) || !needsCompiler(file)
}

function toInstance(exports: unknown): ModuleInstance {
  return { exports, isEsm: types.isModuleNamespaceObject(exports) }
}

function createNamespaceImport(specifier: string): StaticImport {
  return { source: { value: specifier }, names: [], optionalNames: [], takesNamespace: true }
}

/** Calls Node's `import()`, which this CommonJS build cannot do directly. */
function importUrl(url: string): Promise<unknown> {
  return getNativeImporter().import(url)
}

async function importWithNode(file: ModuleFile): Promise<ModuleInstance> {
  const { path, require } = file
  if (!file.isCode) return toInstance(require(path))
  let namespace: unknown
  try {
    namespace = await importUrl(path)
  } catch (error) {
    // Jest supports `import()` only with an experimental flag.
    if (getErrorCode(error).startsWith('ERR_VM_DYNAMIC_')) return toInstance(require(path))
    throw error
  }
  // The namespace of a CommonJS module lacks the exports that Node could not find in its text.
  const cached = require.cache[path]
  const isCommonJs =
    cached?.loaded && cached.exports === (namespace as { default?: unknown }).default
  return isCommonJs ? toInstance(cached.exports) : { exports: namespace, isEsm: true }
}

function rethrowUnlessNodeLimitation(error: unknown, file: ModuleFile): void {
  // If an ES module imports CommonJS that throws, Node also rejects a promise that nobody handles.
  ignoreIfUncaught(error)
  if (!isNodeLimitation(error, file)) throw error
}

/**
 * Whether an error means that Node cannot load the module, and not that the module's code threw.
 */
function isNodeLimitation(error: unknown, file: ModuleFile): boolean {
  if (!file.isCode) return false
  const { name, stack, requireStack } = Object(error) as Error & { requireStack?: string[] }
  if (getErrorCode(error) === 'MODULE_NOT_FOUND') {
    const [, specifier] = /'(.*)'/.exec(getErrorMessage(error)) ?? []
    const importer = file.createDependency(requireStack?.[0] ?? file.path)
    return specifier !== undefined && importer.tryResolve(specifier, 'require') !== undefined
  }
  if (name === 'ReferenceError') return getErrorMessage(error).includes('in ES module scope')
  if (name !== 'SyntaxError') return NODE_LOADER_ERROR.test(getErrorCode(error))
  // A syntax error may come from the module's code, as with `JSON.parse`. If it comes from the
  // loader of Node or Jest, the file may use syntax that only jiti supports.
  const [topFrame] = /^ +at .*/m.exec(String(stack)) ?? ['node:']
  return /node:|node_modules.jest/.test(topFrame)
}
