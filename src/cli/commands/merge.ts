// `schemax merge` composes each output, and prints or writes its SDL.

import { resolve } from 'node:path'
import type { Composition } from '../../compose/compose'
import { formatSdl } from '../../core/print/format'
import { getErrorMessage } from '../../util/text'
import { CommandError, EXIT_SUCCESS } from '../exit-status'
import { composeOutputs } from '../job/compose-job'
import { isMergeOutput } from '../job/former-outputs'
import type { JobOutput, RunCommand } from '../job/job'
import { assertOutputIsReplaceable } from '../job/protect-sources'
import { emitResults, type CommandResult } from '../output/emit-results'
import { reindentSdl } from '../output/reindent'

export const run: RunCommand = async (job, terminal) => {
  const { status, outputs } = composeOutputs(job, terminal, ['unknownSchema'])
  const results: CommandResult[] = []
  for (const output of outputs) {
    const { path, settings, composition } = output
    const render = (schema: Composition): Promise<string> =>
      renderSdl(schema, output, job.flags.indent)
    const text = status === EXIT_SUCCESS ? await render(composition) : undefined
    await assertOutputIsReplaceable(job, {
      path,
      text,
      isFormerOutput: (oldText) =>
        isMergeOutput(oldText, { fragments: job.fragments, settings, composition, render }),
    })
    if (text !== undefined) results.push({ text, path })
  }
  return status === EXIT_SUCCESS ? emitResults(results, job.flags) : status
}

async function renderSdl(
  composition: Composition,
  { path, format }: JobOutput,
  indent: string | undefined,
): Promise<string> {
  // Prettier finds its settings by file name, so standard output needs a name too.
  const sdl = format
    ? await formatWithProjectSettings(
        composition.getText(),
        path ?? resolve('schema.graphql'),
        indent,
      )
    : `${composition.getText()}\n`
  return indent === undefined ? sdl : reindentSdl(sdl, indent)
}

async function formatWithProjectSettings(
  sdl: string,
  path: string,
  indent: string | undefined,
): Promise<string> {
  const { resolveConfig } = await import('prettier')
  try {
    return await formatSdl(sdl, {
      ...(await resolveConfig(path, { editorconfig: true })),
      // `reindentSdl` replaces the tabs afterwards. Prettier needs their final width to break lines.
      ...(indent !== undefined && { useTabs: true }),
      ...(indent?.startsWith(' ') && { tabWidth: indent.length }),
    })
  } catch (error) {
    const reason = getErrorMessage(error).replace(/\s+/g, ' ')
    throw new CommandError(
      `Prettier cannot format the schema with this project's settings: ${reason}`,
    )
  }
}
