import { Report } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { pluckedOperations } from '../../files/code/plucked-fragment'
import { filesOf, partSources } from '../../files/find/find-files'
import { ignoring } from '../../files/find/ignore'
import { findFiles } from '../../files/gather'
import { kindOf, type SourceFile } from '../../files/paths'
import { failedFragment, textFragment } from '../../files/read/load-files'
import { readText } from '../../files/read/read-text'
import { toArray } from '../../util/collections'
import type { Job } from '../job/job'

/**
 * Loads the clients' operations that `--operations` or the config names, or returns `undefined` if
 * neither names any. The `ignore` option does not apply, because it is for the schema's sources.
 */
export function loadOperations({ flags, project }: Job): LoadedFragment[] | undefined {
  const { config } = project
  const sources = flags.operations ?? config.values.operations
  if (sources === undefined) return undefined
  const cwd = flags.operations ? project.cwd : config.folder
  const { wanted, unwanted } = partSources(toArray(sources), cwd)
  const search = { cwd, isIgnored: ignoring(unwanted, cwd), pluck: true, report: new Report() }
  // A glob such as `app/*` also matches JSON files, which contain no operations.
  const files = findFiles({ sources: wanted, search, cwd: project.cwd }, (source) =>
    filesOf(source, search).filter((path) => kindOf(path) !== 'json' || !source.endsWith('*')),
  )
  return files.map(loadOperationFile)
}

function loadOperationFile(file: SourceFile): LoadedFragment {
  try {
    return file.isPlucked ? pluckedOperations(file) : textFragment(readText(file), file.name, false)
  } catch (error) {
    return failedFragment(file.name, error)
  }
}
