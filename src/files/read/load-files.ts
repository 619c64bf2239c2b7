import { ProblemError, throwIfAny } from '../../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import { pluckedFragment } from '../code/plucked-fragment'
import { jsonFragment } from '../json/json-fragment'
import { importModule, importModuleSync } from '../modules/import-module'
import { moduleFragment } from '../modules/module-fragment'
import type { SourceFile } from '../paths'
import { kindOf } from '../paths'
import { readText } from './read-text'

// Files are read one at a time, so that no number of them can use up the file handles. A file that
// fails becomes a fragment that holds its fault, and one run then reports those of all files.

export function loadFileSync(file: SourceFile): LoadedFragment {
  try {
    if (file.isPlucked) return pluckedFragment(file)
    if (kindOf(file.path) === 'module') return moduleFragment(importModuleSync(file), file)
    return textFragment(readText(file), file.name, kindOf(file.path) === 'json')
  } catch (error) {
    return failedFragment(file.name, error)
  }
}

export async function loadFile(file: SourceFile): Promise<LoadedFragment> {
  if (file.isPlucked || kindOf(file.path) !== 'module') return loadFileSync(file)
  try {
    return moduleFragment(await importModule(file), file)
  } catch (error) {
    return failedFragment(file.name, error)
  }
}

export interface LoadedFile extends SourceFile {
  readonly fragment: LoadedFragment
}

export function loadFilesSync(files: readonly SourceFile[]): LoadedFile[] {
  return files.map((file) => ({ ...file, fragment: loadFileSync(file) }))
}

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

export function textFragment(text: string, name: string, isJson: boolean): LoadedFragment {
  return isJson ? jsonFragment(text, name) : createLoadedFragment(name, [text])
}

export function failedFragment(name: string, error: unknown): LoadedFragment {
  if (!(error instanceof ProblemError)) throw error
  return createLoadedFragment(name, [], { errors: [error.problem] })
}

export function throwIfAnyFailed(fragments: readonly LoadedFragment[]): void {
  throwIfAny(fragments.flatMap(({ errors = [] }) => errors))
}
