import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { atMost } from '../measure.mjs'

export const title = "The size of a user's bundle"
export const headings = ['graphql-tools, kB', 'Schemax, kB', 'goal']

export const rows = {
  "With esbuild's defaults": () => measure({}),
  'With the settings for Lambda': () => measure({ mainFields: ['main'], external: ['prettier'] }),
}

function measure(options) {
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
  return [peer.toFixed(0), ...atMost(560, ours, 0)]
}
