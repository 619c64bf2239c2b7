import { FaultError, throwIfAny } from '../../core/diagnostics/report'
import { sourcedFragment, type SourcedFragment } from '../../core/model/items'
import { pluckedFragment } from '../code/plucked-fragment'
import type { SourceFile } from '../find/find-files'
import { importModule, importModuleSync } from '../modules/import-module'
import { jsonFragment } from '../json/json-fragment'
import { moduleFragment } from '../modules/module-fragment'
import { kindOf } from '../paths'
import { readText } from './read-text'

// Files are read one at a time, so that no number of them can use up the file handles. A file that
// fails becomes a fragment that holds its fault, and one run then reports those of all files.

export function loadFileSync(file: SourceFile): SourcedFragment {
  try {
    if (file.isPlucked) return pluckedFragment(file)
    if (kindOf(file.path) === 'module') return moduleFragment(importModuleSync(file), file)
    return textFragment(readText(file), file.name, kindOf(file.path) === 'json')
  } catch (error) {
    return failedFragment(file.name, error)
  }
}

export async function loadFile(file: SourceFile): Promise<SourcedFragment> {
  if (file.isPlucked || kindOf(file.path) !== 'module') return loadFileSync(file)
  try {
    return moduleFragment(await importModule(file), file)
  } catch (error) {
    return failedFragment(file.name, error)
  }
}

export interface LoadedFile extends SourceFile {
  readonly fragment: SourcedFragment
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

export function fragmentsOf(files: readonly LoadedFile[]): SourcedFragment[] {
  return files.map(({ fragment }) => fragment)
}

export function textFragment(text: string, name: string, isJson: boolean): SourcedFragment {
  return isJson ? jsonFragment(text, name) : sourcedFragment(name, [text])
}

export function failedFragment(name: string, error: unknown): SourcedFragment {
  if (!(error instanceof FaultError)) throw error
  return sourcedFragment(name, [], { errors: [error.fault] })
}

export function throwIfAnyFailed(fragments: readonly SourcedFragment[]): void {
  throwIfAny(fragments.flatMap(({ errors = [] }) => errors))
}
