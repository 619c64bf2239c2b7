import { resolve } from 'node:path'
import { messageOf } from '../../diagnostics/wording'
import { formatSdl } from '../../print/format'
import { printDefinitions } from '../../print/print'
import { composing } from '../composing'
import type { Run } from '../job'
import { CommandError } from '../status'

const merge = composing(({ definitions }, { flags, output }) => {
  const sdl = printDefinitions(definitions)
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
