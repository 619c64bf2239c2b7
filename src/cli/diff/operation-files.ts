import { ProblemError, Report } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { mayContainGraphql } from '../../files/code/code-files'
import { findInterpolationsInOperations } from '../../files/code/extract-sdl'
import { createFragmentFromTags } from '../../files/code/plucked-fragment'
import { readCode } from '../../files/code/read-code'
import { findSourcePaths, partitionSources } from '../../files/find/find-files'
import { createIgnoreMatcher } from '../../files/find/ignore'
import { createFailedFragment, createTextFragment } from '../../files/load-files'
import type { SourceFile } from '../../files/load-options'
import { findFiles } from '../../files/load-sources'
import { getFileKind } from '../../files/paths'
import { createLocationInFile } from '../../files/read/problems'
import { readText } from '../../files/read/read-text'
import { toArray } from '../../util/collections'
import { truncate } from '../../util/text'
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
  const { wanted, unwanted } = partitionSources(toArray(sources), cwd)
  const search = {
    cwd,
    isIgnored: createIgnoreMatcher(unwanted, cwd),
    pluck: true,
    report: new Report(),
  }
  // A glob such as `app/*` also matches JSON files, which contain no operations.
  const files = findFiles({ sources: wanted, search, cwd: project.cwd }, (source) =>
    findSourcePaths(source, search).filter(
      (path) => getFileKind(path) !== 'json' || !source.endsWith('*'),
    ),
  )
  return files.map(loadOperationFile)
}

function loadOperationFile(file: SourceFile): LoadedFragment {
  try {
    return file.isPlucked
      ? pluckOperations(file)
      : createTextFragment(readText(file), file.name, false)
  } catch (error) {
    return createFailedFragment(file.name, error)
  }
}

/** Throws if the file cannot be parsed, because a field that it uses would count as unused. */
function pluckOperations(file: SourceFile): LoadedFragment {
  const code = readText(file)
  const { tags = [], unparsed } = mayContainGraphql(code) ? readCode(file.path, code) : {}
  if (unparsed) {
    throw new ProblemError({
      code: 'unreadable-source',
      message: `${file.name} may contain operations, but cannot be parsed: ${truncate(unparsed.reason)}.`,
      at: [createLocationInFile(file.name, unparsed.at)],
      hint: 'Fix the code, or leave the file out with a source that starts with "!".',
    })
  }
  return createFragmentFromTags(
    file.name,
    tags.map((tag) => ({
      tag,
      text: tag.text,
      interpolations: findInterpolationsInOperations(tag),
    })),
    'Replace the interpolation with its text, or move the text to a named fragment and spread that fragment.',
  )
}
