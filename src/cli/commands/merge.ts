import { resolve } from 'node:path'
import { messageOf } from '../../core/diagnostics/wording'
import { formatSdl } from '../../core/print/format'
import { composing } from '../composing'
import type { Run } from '../job'
import { CommandError } from '../status'

const merge = composing(({ text }, { flags, output }) => {
  const sdl = text()
  return flags.format ? formatAsProject(sdl, output ?? resolve('schema.graphql')) : `${sdl}\n`
})

export const run: Run = (job, terminal) =>
  merge({ ...job, output: job.output ?? job.configuredOutput }, terminal)

async function formatAsProject(sdl: string, path: string): Promise<string> {
  const { resolveConfig } = await import('prettier')
  try {
    return await formatSdl(sdl, (await resolveConfig(path, { editorconfig: true })) ?? {})
  } catch (error) {
    throw new CommandError(
      `Prettier cannot work with this project's settings: ${messageOf(error).replace(/\s+/g, ' ')}`,
    )
  }
}
