// Loads each file as a fragment, with the reader for its kind: SDL, JSON, a module or plucked code.
//
// A file that cannot be loaded does not throw. It becomes an empty fragment that carries the error,
// so that one run can report the errors of all files.

import { ProblemError, throwIfAny } from '../../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import { pluckFragment } from '../code/plucked-fragment'
import { jsonFragment } from '../json/json-fragment'
import { importModule, importModuleSync } from '../modules/import-module'
import { readModuleFragment } from '../modules/module-fragment'
import type { SourceFile } from '../paths'
import { kindOf } from '../paths'
import { readText } from './read-text'

export interface LoadedFile extends SourceFile {
  readonly fragment: LoadedFragment
}

export function loadFileSync(file: SourceFile): LoadedFragment {
  try {
    if (file.isPlucked) return pluckFragment(file)
    if (kindOf(file.path) === 'module') return readModuleFragment(importModuleSync(file), file)
    return textFragment(readText(file), file.name, kindOf(file.path) === 'json')
  } catch (error) {
    return failedFragment(file.name, error)
  }
}

/** Like `loadFileSync`, but can also load a module that uses top-level `await`. */
export async function loadFile(file: SourceFile): Promise<LoadedFragment> {
  if (file.isPlucked || kindOf(file.path) !== 'module') return loadFileSync(file)
  try {
    return readModuleFragment(await importModule(file), file)
  } catch (error) {
    return failedFragment(file.name, error)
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

export function fragmentsOf(files: readonly LoadedFile[]): LoadedFragment[] {
  return files.map(({ fragment }) => fragment)
}

/** Creates a fragment from SDL or JSON text. */
export function textFragment(text: string, name: string, isJson: boolean): LoadedFragment {
  return isJson ? jsonFragment(text, name) : createLoadedFragment(name, [text])
}

/** Creates an empty fragment that carries a `ProblemError`. Any other error is thrown again. */
export function failedFragment(name: string, error: unknown): LoadedFragment {
  if (!(error instanceof ProblemError)) throw error
  return createLoadedFragment(name, [], { errors: [error.problem] })
}

/** Throws one `SchemaxError` with the errors of all fragments that could not be loaded. */
export function throwIfAnyFailed(fragments: readonly LoadedFragment[]): void {
  throwIfAny(fragments.flatMap(({ errors = [] }) => errors))
}
