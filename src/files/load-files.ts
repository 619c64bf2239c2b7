// Loads each file as a fragment, with the reader for its kind: SDL, JSON, a module or plucked code.
//
// A file that cannot be loaded does not throw. It becomes an empty fragment that carries the error,
// so that one run can report the errors of all files.

import { ProblemError, throwIfAny } from '../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../core/model/items'
import { isCodeFile, mayContainGraphql } from './code/code-files'
import { pluckFragment } from './code/plucked-fragment'
import { readJsonFragment } from './json/json-fragment'
import type { SourceFile } from './load-options'
import { importModule, importModuleSync } from './modules/import-module'
import { readModuleFragment } from './modules/module-fragment'
import { getFileKind } from './paths'
import { classifyText, rejectServerlessCode } from './read/deployment-file'
import { createNotPluckedError } from './read/problems'
import { readText } from './read/read-text'
import { startsWithDefinition } from './read/starts-with-definition'

export interface LoadedFile extends SourceFile {
  readonly fragment: LoadedFragment
}

/** A deployment file, or a skipped one, gets an empty fragment until `collectFragments` replaces it. */
const rolesByPlaceholder = new WeakMap<LoadedFragment, 'deployment' | 'skipped'>()

export function getRole({ fragment }: LoadedFile): ReturnType<typeof classifyText> {
  return rolesByPlaceholder.get(fragment) ?? 'fragment'
}

export function loadFileSync(file: SourceFile): LoadedFragment {
  try {
    if (file.isPlucked) return pluckFragment(file)
    rejectServerlessCode(file)
    if (getFileKind(file.path) === 'module') return readModuleFragment(importModuleSync(file), file)
    const text = readText(file)
    if (isCodeFile(file.path) && mayContainGraphql(text) && !startsWithDefinition(text))
      throw createNotPluckedError(file.name)
    const role = classifyText(text, file)
    if (role === 'fragment')
      return createTextFragment(text, file.name, getFileKind(file.path) === 'json')
    const placeholder = createLoadedFragment(file.name, [])
    rolesByPlaceholder.set(placeholder, role)
    return placeholder
  } catch (error) {
    return createFailedFragment(file.name, error)
  }
}

/** Like `loadFileSync`, but can also load a module that uses top-level `await`. */
export async function loadFile(file: SourceFile): Promise<LoadedFragment> {
  if (file.isPlucked || getFileKind(file.path) !== 'module') return loadFileSync(file)
  try {
    rejectServerlessCode(file)
    return readModuleFragment(await importModule(file), file)
  } catch (error) {
    return createFailedFragment(file.name, error)
  }
}

export function loadFilesSync(files: readonly SourceFile[]): LoadedFile[] {
  return files.map((file) => ({ ...file, fragment: loadFileSync(file) }))
}

/** Loads the files one at a time, so that a large project cannot run out of file handles. */
export async function loadFiles(
  files: readonly SourceFile[],
  load = loadFile,
): Promise<LoadedFile[]> {
  const loaded: LoadedFile[] = []
  for (const file of files) loaded.push({ ...file, fragment: await load(file) })
  return loaded
}

export function getFragments(files: readonly LoadedFile[]): LoadedFragment[] {
  return files.map(({ fragment }) => fragment)
}

/** Creates a fragment from SDL or JSON text. */
export function createTextFragment(text: string, name: string, isJson: boolean): LoadedFragment {
  return isJson ? readJsonFragment(text, name) : createLoadedFragment(name, [text])
}

/** Creates an empty fragment that carries a `ProblemError`. Any other error is thrown again. */
export function createFailedFragment(name: string, error: unknown): LoadedFragment {
  if (!(error instanceof ProblemError)) throw error
  return createLoadedFragment(name, [], { errors: [error.problem] })
}

/** Throws one `SchemaxError` with the errors of all fragments that could not be loaded. */
export function throwIfAnyFailed(fragments: readonly LoadedFragment[]): void {
  throwIfAny(fragments.flatMap(({ errors = [] }) => errors))
}
