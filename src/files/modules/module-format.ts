// Reads the settings that decide whether Node and TypeScript treat a file as an ES module.

import { dirname } from 'node:path'
import { getExtension } from '../paths'
import { findNearestFile, readJson, TsconfigReader } from '../tsconfig'

/** Returns the format that a file's extension or package gives it, if either does. */
export function getDeclaredFormat(path: string): 'module' | 'commonjs' | undefined {
  const extension = getExtension(path)
  if (extension.startsWith('.m')) return 'module'
  if (extension.startsWith('.c')) return 'commonjs'
  const packagePath = findNearestFile('package.json', dirname(path))
  const type = packagePath && readJson(packagePath).json.type
  return type === 'module' || type === 'commonjs' ? type : undefined
}

/**
 * Whether TypeScript treats a file as one of Node's ES modules. The file must be an ES module by
 * Node's rules, and the `module` option of its tsconfig must name a version of Node.
 */
export function isEmittedAsNodeEsm(path: string): boolean {
  if (getDeclaredFormat(path) !== 'module') return false
  const option = new TsconfigReader().readNearest(dirname(path))?.options.module?.value
  return typeof option === 'string' && /^node/i.test(option)
}
