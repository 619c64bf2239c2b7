import { Report } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { pluckedOperations } from '../../files/code/plucked-fragment'
import { filesOf, partSources } from '../../files/find/find-files'
import { ignoring } from '../../files/find/ignore'
import { findFiles } from '../../files/gather'
import type { SourceFile } from '../../files/paths'
import { kindOf } from '../../files/paths'
import { failedFragment, textFragment } from '../../files/read/load-files'
import { readText } from '../../files/read/read-text'
import { toArray } from '../../util/collections'
import type { Job } from '../job/job'

/** Nothing, if neither the flags nor the config name any. What the schema ignores is not ignored here. */
export function loadOperations({ flags, project }: Job): LoadedFragment[] | undefined {
  const { values, folder } = project.config
  const [sources, cwd] = flags.operations
    ? [flags.operations, project.cwd]
    : [values.operations, folder]
  if (sources === undefined) return undefined
  const { wanted, unwanted } = partSources(toArray(sources), cwd)
  const search = { cwd, isIgnored: ignoring(unwanted, cwd), pluck: true, report: new Report() }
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
