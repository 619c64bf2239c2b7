// Decides which settings each side of `diff` is composed with.

import { changeUnknownValues, type UnknownValue } from '../../compose/extensions'
import type { ComposeInputs } from '../../compose/inputs'
import type { Settings } from '../../compose/options'
import type { LoadedFragment } from '../../core/model/items'
import type { Pair } from '../../diff/pair'
import type { ResolvedOutput } from '../../files/config/outputs'
import { getConfigDefs } from '../../files/config/project'
import { findExistingPath } from '../../files/find/find-files'
import { getRealPath, tryStat } from '../../files/paths'
import { resolveSettings, type Job } from '../job/job'
import type { OldSide } from './old-side'

const OLD_SIDE_HINTS: Readonly<Record<UnknownValue, string>> = {
  unknownDefaultAuth: 'Give the former mode with --before-default-auth.',
  unknownSchema: 'Compare with the old schema file instead, as in git:main:schema.graphql.',
}

/**
 * Returns the pairs of schemas to compare. If the old side has its own config, there is a pair for
 * each output, because an output's `omit` and `target` can change its schema.
 */
export function planComparisons(oldSide: OldSide, job: Job): Pair<ComposeInputs>[] {
  const { flags, project, fragments } = job
  const oldConfig = oldSide.config
  if (!oldConfig) return [planWithCurrentConfig(oldSide, job)]
  return pairOutputs(oldConfig.outputs, project.config.outputs).map(([oldOutput, newOutput]) => [
    {
      calls: [getOldFragments(oldSide)],
      settings: applyOldDefaultMode(resolveSettings(oldConfig, flags, oldOutput), job),
    },
    { calls: [fragments], settings: resolveSettings(project.config, flags, newOutput) },
  ])
}

/**
 * Pairs the outputs that write the same file, and then the others in order, as they may have been
 * renamed. If a side has no outputs, its schema is compared with the other side's first output.
 */
function pairOutputs(
  oldOutputs: readonly ResolvedOutput[],
  newOutputs: readonly ResolvedOutput[],
): Pair<ResolvedOutput | undefined>[] {
  const unpaired = oldOutputs.filter((old) => !newOutputs.some(({ path }) => path === old.path))
  const pairs = newOutputs.flatMap((output): Pair<ResolvedOutput>[] => {
    const old = oldOutputs.find(({ path }) => path === output.path) ?? unpaired.shift()
    return old ? [[old, output]] : []
  })
  return pairs.length > 0 ? pairs : [[oldOutputs[0], newOutputs[0]]]
}

/**
 * Both sides are composed with the current settings. The exception is an old side that is the
 * output of an earlier merge. `omit`, the type resolutions and the config's `defs` have already
 * been applied to that file, so they are not applied again.
 */
function planWithCurrentConfig(oldSide: OldSide, job: Job): Pair<ComposeInputs> {
  const { flags, project, fragments } = job
  const { config } = project
  const oldFile = oldSide.file && getRealPath(oldSide.file)
  const output = config.outputs.find(({ path }) => path && getRealPath(path) === oldFile)
  const settings = resolveSettings(config, flags, output)
  const isMerged = output !== undefined || (oldFile !== undefined && looksLikeOutput(oldFile, job))
  const oldSettings = { ...settings, ...(isMerged && { omit: [], typeResolutions: [] }) }
  return [
    {
      calls: [getOldFragments(oldSide), isMerged ? [] : getConfigDefs(config)],
      settings: applyOldDefaultMode(oldSettings, job),
    },
    { calls: [fragments], settings },
  ]
}

/** The usual hints for a deployment's unknown values only help with the new side. */
function getOldFragments({ fragments }: OldSide): LoadedFragment[] {
  return fragments.map((fragment) =>
    changeUnknownValues(fragment, (problem, key) => ({ ...problem, hint: OLD_SIDE_HINTS[key] })),
  )
}

function applyOldDefaultMode(settings: Settings, { flags }: Job): Settings {
  const defaultAuth = flags.beforeDefaultAuth ?? settings.appsync.defaultAuth
  return { ...settings, appsync: { ...settings.appsync, defaultAuth } }
}

/**
 * Guesses whether a file that the config does not name is the output of a merge. It is in
 * `diff schema.graphql services`. It is not in `diff old.graphql new.graphql`, or when the file is
 * one of the current sources.
 */
function looksLikeOutput(realPath: string, { project: { sources, search }, files }: Job): boolean {
  const [firstPath] = sources.map((source) => findExistingPath(source, search.cwd))
  const isSingleFile =
    sources.length === 1 && firstPath !== undefined && tryStat(firstPath)?.isFile()
  return !isSingleFile && !files.some(({ path }) => getRealPath(path) === realPath)
}
