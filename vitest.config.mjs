import { createRequire } from 'node:module'
import { defineConfig } from 'vitest/config'

const { resolve } = createRequire(import.meta.url)

const SLOW = [
  'test/properties/*.test.ts',
  'test/*/{bulk,limits}.test.ts',
  'test/cli/watch.test.ts',
  'test/files/{running-modules,module-imports}.test.ts',
]

// The tests run the built package, and share its one CommonJS copy of graphql.
export default defineConfig({
  resolve: { alias: [{ find: /^graphql$/, replacement: resolve('graphql') }] },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['test/**/*.test.ts'],
          exclude: ['**/node_modules/**', ...SLOW],
        },
      },
      { extends: true, test: { name: 'slow', include: SLOW } },
    ],
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
