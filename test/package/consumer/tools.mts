import type { DocumentNode } from 'graphql'
import { Schemax, type Diagnostic } from 'schemax'
import { diff, type Change } from 'schemax/diff'
import { defineConfig, loadConfig, type Config } from 'schemax/files'
import loader from 'schemax/loader'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

export const loading = loadConfig('a.config.ts', { cwd: 'a' })
export const loaded = loadConfig.sync()
export const document = loader('services', { cwd: 'a' })
export const changes = diff(loaded, 'scalar A', { operations: ['{ a }'], naming: 'path' })

export const results: [
  Same<typeof loading, Promise<Schemax>>,
  Same<typeof loaded, Schemax>,
  Same<typeof document, DocumentNode>,
  Same<typeof changes, Change[]>,
] = [true, true, true, true]

// @ts-expect-error a misspelt option
loadConfig.sync(undefined, { cdw: 'a' })
// @ts-expect-error a misspelt option
diff(loaded, new Schemax(), { operation: [] })

export const config: Config = defineConfig({
  sources: ['services'] as const,
  appsync: { defaultAuth: 'iam' },
  ignoreRules: [/a/, (message) => message.startsWith('b')],
  fieldConflicts: (coordinate) => (coordinate.startsWith('Query.') ? 'last' : 'error'),
  outputs: [{ file: 'a.graphql', target: 'appsync', omit: ['Query.debug'], format: true }],
})
// @ts-expect-error a misspelt key
defineConfig({ source: 'services' })
// @ts-expect-error a wrong mode
defineConfig({ appsync: { defaultAuth: 'IAM' } })
// @ts-expect-error an output with no file
defineConfig({ outputs: [{ target: 'appsync' }] })
// @ts-expect-error an option that no output takes
defineConfig({ outputs: [{ file: 'a.graphql', strict: true }] })

// An editor offers the known codes, and a code of a later version still compiles.
export const known: Extract<Diagnostic['code'], 'syntax' | 'sorted-keys'>[] = [
  'syntax',
  'sorted-keys',
]
export const later: Diagnostic['code'] = 'of-a-later-version'
// @ts-expect-error no such code is known
export const unknown: Extract<Diagnostic['code'], 'sintax'> = 'sintax'
