import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { atMost } from '../measure.mjs'

export const title = "The size of a user's bundle"
export const headings = ['graphql-tools, kB', 'Schemax, kB', 'goal']

export const rows = {
  'For Node': () => measure({}, 560),
  'With the settings for Lambda': () =>
    measure({ mainFields: ['main'], external: ['prettier'] }, 560),
  // This keeps all of graphql, so that `toSchema()` uses the same copy as the user's code.
  'For browsers': () => measure({ platform: 'browser' }),
}

function measure(options, goal) {
  const [peer, ours] = ['start-peer.cjs', 'start-schemax.cjs'].map((program) => {
    const { outputFiles } = buildSync({
      entryPoints: [fileURLToPath(new URL(`../programs/${program}`, import.meta.url))],
      bundle: true,
      minify: true,
      platform: 'node',
      write: false,
      ...options,
    })
    return outputFiles[0].contents.length / 1000
  })
  return [peer.toFixed(0), ...(goal ? atMost(goal, ours, 0) : [ours.toFixed(0), 'none'])]
}
