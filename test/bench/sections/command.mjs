import { resolve } from 'node:path'
import { atMost, ms, raceProcesses } from '../measure.mjs'

export const title = 'The command'
export const headings = ['Schemax', 'graphql-tools', 'share of the time', 'goal']
export const rows = { 'The command, on GUAC': measure }

async function measure() {
  if (!process.env.SCHEMAX_CORPUS) return ['skipped without SCHEMAX_CORPUS']
  const folder = resolve(process.env.SCHEMAX_CORPUS, 'guac')
  const [ours, peer] = await raceProcesses([
    ['../../dist/cli/bin.js', 'merge', folder],
    ['programs/peer-merge.cjs', folder],
  ])
  return [ms(ours), ms(peer), ...atMost(0.65, ours / peer, 2)]
}
