import { execFileSync } from 'node:child_process'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { atMost, ms, race } from '../measure.mjs'

export const title = 'The command'
export const headings = ['Schemax', 'graphql-tools', '`parse`', 'share of the time', 'goal']
export const rows = { 'The command, on GUAC': measure }

const PARSE_ALL = `for (const file of fs.readdirSync(process.argv[1]))
  if (file.endsWith('.graphql')) require('graphql').parse(fs.readFileSync(path.join(process.argv[1], file), 'utf8'))`

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

async function measure() {
  if (!process.env.SCHEMAX_CORPUS) return ['skipped without SCHEMAX_CORPUS']
  const folder = resolve(process.env.SCHEMAX_CORPUS, 'guac')
  const commands = [
    [here('../../../dist/cli/bin.js'), 'merge', folder],
    [here('../peer-merge.cjs'), folder],
    ['-e', PARSE_ALL, folder],
  ]
  const [ours, peer, floor] = await race(
    commands.map((words) => () => execFileSync(process.execPath, words, { cwd: here('.') })),
    { runs: 21, warmUps: 1 },
  )
  return [ms(ours), ms(peer), ms(floor), ...atMost(0.65, ours / peer, 2)]
}
