// Compiles a module to a function. jiti translates the syntax, and the caller supplies the imports.

import type { Program } from '@babel/types'
import { runInThisContext } from 'node:vm'
import type { ModuleFile } from './module-file'
import { readModuleSyntax, type StaticImport } from './module-syntax'

/** The variables that compiled code uses. jiti's output chooses the names that start with `jiti`. */
const VARIABLES = [
  'exports',
  'require',
  'module',
  '__filename',
  '__dirname',
  'jitiImport',
  'jitiESMResolve',
  '__importMeta',
] as const

type ModuleVariables = Record<(typeof VARIABLES)[number], unknown>

export interface CompiledModule {
  readonly isEsm: boolean
  /**
   * The module's static imports. The code passes one of these keys, in place of the specifier, to
   * `require` or `jitiImport`. That is how the caller can tell an import from a call of `require`.
   */
  readonly imports: ReadonlyMap<string, StaticImport>
  /** Returns a promise if the module was compiled with `async`. */
  readonly run: (variables: ModuleVariables) => unknown
}

/** The parts of Babel's `NodePath` that the plugin uses. */
interface BabelPath<T> {
  readonly node: T
  replaceWith: (node: object) => void
}

/** Throws a `SyntaxError` if the code is invalid. */
export function compileModule(file: ModuleFile, async: boolean): CompiledModule {
  const imports = new Map<string, StaticImport>()
  let isEsm = false
  // This plugin runs after TypeScript's plugin has removed the imports that only name types.
  const visitor = {
    Program({ node }: BabelPath<Program>): void {
      const syntax = readModuleSyntax(node)
      isEsm = syntax.isEsm
      for (const declaration of syntax.imports) {
        const key = `schemax-import:${imports.size}`
        imports.set(key, { ...declaration, source: { ...declaration.source } })
        declaration.source.value = key
      }
    },
    MetaProperty(path: BabelPath<{ meta: { name: string } }>): void {
      if (path.node.meta.name === 'import')
        path.replaceWith({ type: 'Identifier', name: '__importMeta' })
    },
  }
  const jiti = file.getJiti()
  const { code, error } = jiti.options.transform?.({
    source: file.readText().replace(/^#!.*/, ''),
    filename: file.path,
    ts: file.isTypeScript,
    jsx: jiti.options.jsx,
    async,
    babel: {
      plugins: [{ visitor }],
      // CommonJS must not be put in strict mode.
      sourceType: file.isTypeScript || file.extension === '.mjs' ? 'module' : 'unambiguous',
      parserOpts: { allowReturnOutsideFunction: true },
      highlightCode: false,
    },
  }) as { code: string; error?: Error }
  if (error) {
    // Babel's message starts with the absolute path, and ends with an excerpt of the code.
    const [reason] = error.message.replace(`${file.path}: `, '').split('\n')
    throw new SyntaxError(`${file.name}: ${reason}`)
  }

  const wrapper = `(${async ? 'async ' : ''}function (${VARIABLES.join(', ')}) { ${code}\n})`
  const evaluate = runInThisContext(wrapper, { filename: file.path }) as (
    ...values: unknown[]
  ) => unknown
  return {
    isEsm,
    imports,
    run: (variables) =>
      evaluate.apply(
        variables.exports,
        VARIABLES.map((name) => variables[name]),
      ),
  }
}
