// Checks a committed output against the sources of its own revision. If the output is stale, a
// comparison with it misses the removal of anything that only the sources had.

import { compose } from '../../compose/compose'
import type { ComposeInputs } from '../../compose/inputs'
import type { Settings } from '../../compose/options'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { ProblemError, type Problem } from '../../core/diagnostics/report'
import { SchemaxError } from '../../core/diagnostics/schemax-error'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import { findChanges } from '../../diff/find-changes'
import { composeSides, LENIENT_OPTIONS } from '../../diff/sides'
import { appendConfigDefs, createProject } from '../../files/config/project'
import type { ResolvedConfig } from '../../files/config/read-config'
import { loadFilesSync } from '../../files/load-files'
import { collectFragments, findFiles } from '../../files/load-sources'
import { getDisplayPath, getFileKind, getRealPath } from '../../files/paths'
import { formatList } from '../../util/text'
import type { Flags } from '../flags'
import { resolveSettings } from '../job/job'
import type { Checkout } from './checkout'
import { GIT_PREFIX, toRevisionLabel } from './git-argument'
import type { OldSide } from './old-side'

const MAX_LISTED_COORDINATES = 5

/** Returns advice if the old side is an output of `config` that differs from its sources. */
export function findStaleOutput(
  { file, fragments }: OldSide,
  config: ResolvedConfig,
  { revision, cwd }: Checkout,
  flags: Flags,
): Problem | undefined {
  if (file === undefined) return undefined
  const output = config.outputs.find(({ path }) => path && getRealPath(path) === getRealPath(file))
  const sources = output && tryLoadSources(config, cwd, flags)
  if (!sources) return undefined
  const difference = describeDifference(fragments, sources, resolveSettings(config, flags, output))
  if (difference === undefined) return undefined
  const name = getDisplayPath(file, cwd)
  return {
    code: 'stale-output',
    message: `${name} does not match the sources of the revision ${revision}, so the list of changes may be incomplete. ${difference}`,
    at: [createNamedLocation(toRevisionLabel(revision, name))],
    hint: `To compare with the revision's sources, write ${GIT_PREFIX}${revision} without a path. To keep an output up to date, run "schemax merge --check" in CI.`,
  }
}

/** Returns `undefined` if a source is code, or if the revision does not contain a source. */
function tryLoadSources(
  config: ResolvedConfig,
  cwd: string,
  { ignore, pluck, api }: Flags,
): LoadedFragment[] | undefined {
  try {
    const project = createProject(config, cwd, { ignore, pluck, api })
    const files = findFiles(project)
    if (files.some(({ path, isPlucked }) => isPlucked === true || getFileKind(path) === 'module'))
      return undefined
    return appendConfigDefs(collectFragments(project, loadFilesSync(files)), config)
  } catch (error) {
    if (error instanceof ProblemError || error instanceof SchemaxError) return undefined
    throw error
  }
}

/** Compares schemas and not text, because formatting and order cannot hide a change. */
function describeDifference(
  committed: readonly LoadedFragment[],
  sources: readonly LoadedFragment[],
  settings: Settings,
): string | undefined {
  const composition = compose([sources], { ...settings, ...LENIENT_OPTIONS })
  if (composition.run.report.hasFailed()) return 'Those sources have errors.'
  // The sources may include a deployment file, which supplies the modes.
  const { appsync } = composition.settings
  const expected = createLoadedFragment('the sources', [composition.getText()])
  const toInputs = (fragments: readonly LoadedFragment[]): ComposeInputs => ({
    calls: [fragments],
    settings: { ...settings, ...LENIENT_OPTIONS, appsync, omit: [], typeResolutions: [] },
  })
  try {
    const changes = findChanges(composeSides([toInputs(committed), toInputs([expected])]))
    const coordinates = [...new Set(changes.map(({ coordinate }) => coordinate))]
    if (coordinates.length === 0) return undefined
    return `They differ in ${formatList(coordinates, MAX_LISTED_COORDINATES)}.`
  } catch (error) {
    // The comparison itself reports an error in the committed file.
    if (error instanceof SchemaxError) return undefined
    throw error
  }
}
