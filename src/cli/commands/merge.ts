// `schemax merge` composes each output, and prints or writes its SDL.

import { resolve } from 'node:path'
import { formatSdl } from '../../core/print/format'
import { getErrorMessage } from '../../util/text'
import { CommandError, EXIT_SUCCESS } from '../exit-status'
import { composeOutputs, type ComposedOutput } from '../job/compose-job'
import type { RunCommand } from '../job/job'
import { emitResults, type CommandResult } from '../output/emit-results'
import { reindentSdl } from '../output/reindent'

export const run: RunCommand = async (job, terminal) => {
  const { status, outputs } = composeOutputs(job, terminal)
  if (status !== EXIT_SUCCESS) return status
  const results = await Promise.all(outputs.map((output) => renderOutput(output, job.flags.indent)))
  return emitResults(results, job.flags)
}

async function renderOutput(
  { composition, path, format }: ComposedOutput,
  indent: string | undefined,
): Promise<CommandResult> {
  // Prettier finds its settings by file name, so standard output needs a name too.
  const sdl = format
    ? await formatWithProjectSettings(
        composition.getText(),
        path ?? resolve('schema.graphql'),
        indent,
      )
    : `${composition.getText()}\n`
  return { text: indent === undefined ? sdl : reindentSdl(sdl, indent), path }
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
