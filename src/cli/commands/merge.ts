import { resolve } from 'node:path'
import { formatSdl } from '../../core/print/format'
import { getErrorMessage } from '../../util/text'
import { composeEach } from '../job/composing'
import type { Run } from '../job/job'
import { deliver } from '../output/deliver'
import { reindent } from '../output/reindent'
import { CommandError, OK } from '../status'

export const run: Run = async (job, terminal) => {
  const { indent } = job.flags
  const { status, composed } = composeEach(job.products, job, terminal)
  if (status !== OK) return status
  const results = composed.map(async ({ composition: { text }, path, format }) => {
    const sdl = format
      ? await formatAsProject(text(), path ?? resolve('schema.graphql'), indent)
      : `${text()}\n`
    return { text: indent === undefined ? sdl : reindent(sdl, indent), path }
  })
  return deliver(await Promise.all(results), job.flags)
}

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
      `Prettier cannot work with this project's settings: ${getErrorMessage(error).replace(/\s+/g, ' ')}`,
    )
  }
}
