import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { codegen } from '@graphql-codegen/core'
import * as typescript from '@graphql-codegen/typescript'
import * as resolvers from '@graphql-codegen/typescript-resolvers'
import { parse } from 'graphql'

const here = (path) => join(import.meta.dirname, path)

const SCHEMAS = {
  shop: `scalar Day union Found = Order type Order { id: ID! note: String day: Day }
    type Query { order(id: ID!): Order count: Int! find: Found } type Mutation { place(size: Int!): Order }
    type Subscription { placed(size: Int!): Order }`,
  renamed: `schema { query: Root subscription: Events }
    type Root { count: Int } type Events { tick: Int } type Note { text: String }`,
}

test("the Module type accepts graphql-codegen's Resolvers type", async (t) => {
  const cwd = mkdtempSync(join(tmpdir(), 'schemax-codegen-'))
  t.after(() => rmSync(cwd, { recursive: true, force: true }))
  cpSync(here('fixtures/resolver-types'), cwd, { recursive: true })
  symlinkSync(here('node_modules'), join(cwd, 'node_modules'))
  for (const [name, sdl] of Object.entries(SCHEMAS)) {
    const filename = join(cwd, `${name}.mts`)
    const types = await codegen({
      filename,
      schema: parse(sdl),
      documents: [],
      config: { contextType: './modules.mjs#Context', useTypeImports: true },
      plugins: [{ typescript: {} }, { resolvers: {} }],
      pluginMap: { typescript, resolvers },
    })
    writeFileSync(filename, types)
  }
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --target esnext modules.mts'
  const { stdout, status } = spawnSync(here('node_modules/.bin/tsc'), flags.split(' '), {
    cwd,
    encoding: 'utf8',
  })
  assert.deepEqual({ stdout, status }, { stdout: '', status: 0 })
})
