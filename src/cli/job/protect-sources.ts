// Stops a command from overwriting a file that the user wrote. Folders, globs and imports skip the
// output, so a fragment that is named as the output would be left out of the schema and then lost.

import { createLoadedFragment } from '../../core/model/items'
import { isCodeFile } from '../../files/code/code-files'
import { loadFileSync } from '../../files/load-files'
import { getDisplayPath, getFileKind, getRealPath } from '../../files/paths'
import { quote } from '../../util/text'
import { CommandError } from '../exit-status'
import { readExistingOutput } from '../output/emit-results'
import { readDefinitions } from './definitions'
import { searchIncludingOutput, type Job } from './job'

export interface PlannedOutput {
  /** `undefined` means standard output. */
  readonly path: string | undefined
  /** `undefined` if the schema has errors, so that nothing will be written. */
  readonly text: string | undefined
  /** Whether an earlier run of the same command wrote this content. */
  readonly isFormerOutput: (oldText: string) => boolean | Promise<boolean>
}

/**
 * Throws if the output file is one of the job's inputs, and is neither blank nor a former output.
 * Call this even if the schema has errors, because the skipped fragment may be their cause.
 */
export async function assertOutputIsReplaceable(
  job: Job,
  { path, text, isFormerOutput }: PlannedOutput,
): Promise<void> {
  if (path === undefined || job.flags.force) return
  const content = readExistingOutput(path, job.flags.check)?.toString()
  if (content === undefined || content === text || content.trim() === '') return
  const reason = explainWhyInput(path, job)
  if (reason === undefined) return
  const oldText = undoGitChanges(content)
  if (await isFormerOutput(oldText)) return

  const name = getDisplayPath(path, job.project.cwd)
  // Reading a file that is not valid SDL would not have fixed the schema's errors.
  if (text === undefined && getFileKind(path) === 'sdl')
    if (!readDefinitions([createLoadedFragment(name, [oldText])])) return
  throw new CommandError(
    `${name} cannot be the output: ${reason}, and it does not look like an earlier output of this command. Its content would be lost. Choose another output file, or add --force to overwrite this one.`,
  )
}

/** Returns a clause for the error message, or `undefined` if the file is not an input. */
function explainWhyInput(path: string, job: Job): string | undefined {
  const realPath = getRealPath(path)
  const isOutput = (other: string): boolean => getRealPath(other) === realPath

  const { sources, skipped } = searchIncludingOutput(path, job.project)
  const [source] = sources
  if (source !== undefined) return `the source ${quote(source)} includes it`
  if ([...job.searchedPaths].some(isOutput))
    return 'a fragment imports it or a deployment file names it'

  const isCode = isCodeFile(realPath)
  if (isCode && skipped.some(isOutput)) return 'it is in a source folder'
  if (!isCode && !isJsonFragment(realPath)) return undefined
  // There is no list of the files that a module imports.
  const hasRunModule = [job.project.config.file, ...job.files].some(
    (file) => file && !file.isPlucked && getFileKind(file.path) === 'module',
  )
  return hasRunModule ? 'a module may import it' : undefined
}

function isJsonFragment(path: string): boolean {
  if (getFileKind(path) !== 'json') return false
  return Boolean(readDefinitions([loadFileSync({ path, name: path })])?.length)
}

/**
 * Git may check a file out with CRLF, and a merge may leave conflict markers in it. The usual fix
 * for a conflict in an output is to write it again, so this keeps the first side of each conflict.
 */
function undoGitChanges(content: string): string {
  let section: 'common' | 'first side' | 'other side' = 'common'
  const lines = content.split(/\r?\n/).filter((line) => {
    if (line.startsWith('<<<<<<< ')) section = 'first side'
    else if (section === 'common') return true
    else if (line.startsWith('>>>>>>> ')) section = 'common'
    else if (line === '=======' || line.startsWith('||||||| ')) section = 'other side'
    else return section === 'first side'
    return false
  })
  return lines.join('\n')
}
