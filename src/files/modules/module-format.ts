// Reads the settings that decide whether Node and TypeScript treat a file as an ES module.

import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { isRecord, toArray } from '../../util/collections'
import { loadJsoncParser } from '../lazy'
import { getExtension, tryStat } from '../paths'
import { readText } from '../read/read-text'

/** Returns the format that a file's extension or package gives it, if either does. */
export function getDeclaredFormat(path: string): 'module' | 'commonjs' | undefined {
  const extension = getExtension(path)
  if (extension.startsWith('.m')) return 'module'
  if (extension.startsWith('.c')) return 'commonjs'
  const { type } = readJsonObject(findNearest('package.json', path))
  return type === 'module' || type === 'commonjs' ? type : undefined
}

/**
 * Whether TypeScript treats a file as one of Node's ES modules. The file must be an ES module by
 * Node's rules, and the `module` option of its tsconfig must name a version of Node.
 */
export function isEmittedAsNodeEsm(path: string): boolean {
  if (getDeclaredFormat(path) !== 'module') return false
  return /^node/i.test(readModuleOption(findNearest('tsconfig.json', path)) ?? '')
}

function findNearest(name: string, path: string): string | undefined {
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    if (tryStat(join(folder, name))) return join(folder, name)
    if (folder === dirname(folder)) return undefined
  }
}

function readModuleOption(path: string | undefined, seen = new Set<string>()): string | undefined {
  if (path === undefined || seen.has(path)) return undefined
  seen.add(path)
  const { compilerOptions, extends: bases } = readJsonObject(path)
  if (isRecord(compilerOptions) && typeof compilerOptions.module === 'string')
    return compilerOptions.module
  // A later base overrides an earlier base.
  for (const base of toArray(bases).toReversed()) {
    const option = readModuleOption(resolveBase(String(base), path), seen)
    if (option !== undefined) return option
  }
  return undefined
}

function resolveBase(base: string, from: string): string | undefined {
  for (const specifier of [base, `${base}.json`, `${base}/tsconfig.json`]) {
    try {
      const path = createRequire(from).resolve(specifier)
      if (getExtension(path) === '.json') return path
    } catch {
      // The next form may resolve. A base that is not installed sets no options.
    }
  }
  return undefined
}

function readJsonObject(path: string | undefined): Record<string, unknown> {
  const value: unknown = path && loadJsoncParser().parse(readText({ path, name: path }))
  return isRecord(value) ? value : {}
}
