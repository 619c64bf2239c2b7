import { resolve } from 'node:path'
import { messageOf } from '../../core/diagnostics/wording'
import { formatSdl } from '../../core/print/format'
import { composing } from '../composing'
import type { Run } from '../job'
import { reindent } from '../reindent'
import { CommandError } from '../status'

const merge = composing(async ({ text }, { flags: { format, indent }, output }) => {
  const sdl = format
    ? await formatAsProject(text(), output ?? resolve('schema.graphql'), indent)
    : `${text()}\n`
  return indent === undefined ? sdl : reindent(sdl, indent)
})

export const run: Run = (job, terminal) =>
  merge({ ...job, output: job.output ?? job.configuredOutput }, terminal)

async function formatAsProject(sdl: string, path: string, indent?: string): Promise<string> {
  const { resolveConfig } = await import('prettier')
  try {
    return await formatSdl(sdl, {
      ...(await resolveConfig(path, { editorconfig: true })),
      // The tabs are replaced afterwards, and their width decides where lines break.
      ...(indent !== undefined && { useTabs: true }),
      ...(indent?.startsWith(' ') && { tabWidth: indent.length }),
    })
  } catch (error) {
    throw new CommandError(
      `Prettier cannot work with this project's settings: ${messageOf(error).replace(/\s+/g, ' ')}`,
    )
  }
}
