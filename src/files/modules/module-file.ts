// What Schemax needs to know about a module's file before it runs: its text, its syntax, how its
// specifiers resolve, and which rules its imports follow.

import { readFileSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { dirname, extname, posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ProblemError } from '../../core/diagnostics/report'
import { once } from '../../util/collections'
import { parseCode } from '../code/parse-code'
import { loadJiti } from '../lazy'
import type { SourceFile } from '../load-options'
import { getDisplayPath, getExtension, getRealPath } from '../paths'
import { readText } from '../read/read-text'
import { isEmittedAsNodeEsm } from './module-format'
import { readModuleSyntax, type ModuleSyntax } from './module-syntax'

type Jiti = ReturnType<ReturnType<typeof loadJiti>['createJiti']>

/** The condition that chooses among the `exports` of a package. */
export type Condition = 'import' | 'require'

export const JITI_OPTIONS = { interopDefault: false, fsCache: false }

export class ModuleFile implements SourceFile {
  readonly extension: string
  readonly isTypeScript: boolean
  readonly isCode: boolean
  /** Whether the file belongs to an installed package. */
  readonly isInstalled: boolean
  /** Node's own `require` for this file. */
  readonly require: NodeJS.Require

  /** `path` must be a real path. */
  constructor(
    readonly path: string,
    readonly name: string,
  ) {
    this.extension = getExtension(path)
    this.isTypeScript = /^\.[cm]?tsx?$/.test(this.extension)
    this.isCode = /^\.[cm]?[jt]sx?$/.test(this.extension)
    this.isInstalled = /[\\/]node_modules[\\/]/.test(path)
    this.require = createRequire(path)
  }

  /** Throws a `ProblemError` if the file cannot be read, or if decoding would change its code. */
  readonly readText = once((): string => {
    try {
      return readText(this)
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code !== 'invalid-encoding') throw error
      // Node replaces invalid bytes with U+FFFD, which is harmless only in a comment.
      const text = readFileSync(this.path, 'utf8')
      const comments = parseCode(this.path, text).tree?.comments
      const count = (part: string): number => part.split('\uFFFD').length
      if (comments && count(text) === count(comments.map(({ value }) => value).join('')))
        return text
      throw error
    }
  })

  /** Returns `undefined` if the file cannot be parsed. Running the file then reports the error. */
  readonly readSyntax = once((): ModuleSyntax | undefined => {
    const { tree } = parseCode(this.path, this.readText())
    return tree && readModuleSyntax(tree.program)
  })

  /**
   * Whether a default import from CommonJS is always `module.exports`, as in Node. TypeScript gives
   * `exports.default` if `__esModule` is set, unless it emits the file as an ES module for Node.
   */
  readonly followsNodeRules = once(
    (): boolean => !this.isTypeScript || isEmittedAsNodeEsm(this.path),
  )

  readonly getJiti: () => Jiti = once(() => {
    const { createJiti } = loadJiti()
    try {
      return createJiti(this.path, { ...JITI_OPTIONS, tsconfigPaths: true })
    } catch {
      // The tsconfig may extend a package that is not installed. Most modules load without it.
      return createJiti(this.path, { ...JITI_OPTIONS, tsconfigPaths: false })
    }
  })

  /** Node reads neither UTF-16 nor an extension with capital letters, such as `.MTS`. */
  isReadableByNode(): boolean {
    const [first = 1, second = 1] = readFileSync(this.path)
    return this.extension === extname(this.path) && first < 0xfe && first > 0 && second > 0
  }

  /**
   * Returns the file that a specifier names, or `undefined` for a built-in module or a `data:` URL.
   * jiti also resolves tsconfig `paths`, missing extensions and `.js` for `.ts`. Throws if there is
   * no such file.
   */
  resolve(specifier: string, condition: Condition): ModuleFile | undefined {
    if (isBuiltin(specifier) || specifier.startsWith('data:')) return undefined
    const url = this.getJiti().esmResolve(specifier, { conditions: ['node', condition] })
    return this.createDependency(fileURLToPath(url))
  }

  /** Like `resolve`, but returns `undefined` if there is no such file. */
  tryResolve(specifier: string, condition: Condition): ModuleFile | undefined {
    try {
      return this.resolve(specifier, condition)
    } catch {
      return undefined
    }
  }

  /** Returns the file at `path`, with a name that is relative to the same folder as this file's. */
  createDependency(path: string): ModuleFile {
    const realPath = getRealPath(path)
    const fromFolder = getDisplayPath(realPath, dirname(this.path))
    return new ModuleFile(realPath, posix.join(posix.dirname(this.name), fromFolder))
  }
}
