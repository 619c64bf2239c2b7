import { atLeast, ms, raceProcesses } from '../measure.mjs'

export const title = 'A cold start'
export const headings = ['Schemax', 'graphql-tools', 'an empty program', 'times as fast', 'goal']
export const rows = {
  'Two small fragments, validated by both': () => measure(['--validate']),
  'Two small fragments, validated only by Schemax': () => measure([]),
}

async function measure(peerFlags) {
  const [ours, peer, empty] = await raceProcesses([
    ['programs/start-schemax.cjs'],
    ['programs/start-peer.cjs', ...peerFlags],
    ['-e', ''],
  ])
  return [ms(ours), ms(peer), ms(empty), ...atLeast(1.5, peer / ours, 2)]
}
