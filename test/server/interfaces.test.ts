import { makeExecutableSchema } from '@graphql-tools/schema'
import fc from 'fast-check'
import { graphql } from 'graphql'
import { executableSchemaFromModules } from 'schemax/server'
import { expect, test } from 'vitest'
import { parametersFor } from '../support/properties'

const typeDefs = `interface A { x: String } interface B { x: String }
  type Query implements A & B { x: String other: String }`
const build = (resolvers, options?) =>
  executableSchemaFromModules(
    { typeDefs, resolvers },
    { inheritResolversFromInterfaces: true, pedantic: true, ...options },
  )
const queryX = async (schema) => (await graphql({ schema: await schema, source: '{ x }' })).data.x
const x = () => 'x'

test.each([[[]], [['A.x']]])(
  'hooks and meta are inherited with the resolver, when omit is %j',
  async (omit) => {
    const hooks = { 'post.query': (result, { meta }) => result + meta.suffix }
    const sdl = typeDefs.replace('A { x', 'A { other: String x')
    const schema = executableSchemaFromModules(
      { typeDefs: sdl, resolvers: { A: { x: { resolve: x, meta: { suffix: '!' }, hooks } } } },
      { inheritResolversFromInterfaces: true, omit },
    )
    expect(await queryX(schema)).toBe('x!')
  },
)

test('two interfaces conflict, unless they agree or the type has its own resolver', async () => {
  const resolvers = { A: { x }, B: { x: () => 'b' } }
  await expect(build(resolvers)).rejects.toMatchObject({
    diagnostics: [
      {
        code: 'resolver-conflict',
        message: expect.stringMatching(/^Query\.x .* from A .* from B /),
      },
    ],
  })
  expect(await queryX(build({ A: { x }, B: { x: { resolve: x } } }))).toBe('x')
  const withOwn = { ...resolvers, Query: { x: () => 'own' } }
  expect(await queryX(build(withOwn, { pedantic: false }))).toBe('own')
})

test('two instances of one class are different resolvers', async () => {
  class Labels {
    x() {
      return this
    }
  }
  const resolvers = { A: new Labels(), B: new Labels() }
  await expect(build(resolvers)).rejects.toMatchObject({
    diagnostics: [{ code: 'resolver-conflict' }],
  })
})

test('a resolver that no type inherits gets advice', async () => {
  await expect(build({ A: { x }, Query: { x: () => 'own' } })).rejects.toMatchObject({
    diagnostics: [{ code: 'unused-resolver', message: expect.stringContaining('A.x') }],
  })
})

test('hooks that a type other than a root inherits are an error', async () => {
  const module = {
    typeDefs: `${typeDefs} type User implements A { x: String }`,
    resolvers: { A: { x: { hooks: { 'pre.query': x } } } },
  }
  await expect(
    executableSchemaFromModules(module, { inheritResolversFromInterfaces: true }),
  ).rejects.toMatchObject({
    diagnostics: [{ code: 'invalid-hook', message: expect.stringContaining('User.x') }],
  })
})

test('__isTypeOf is inherited', async () => {
  expect((await build({ A: { __isTypeOf: x } })).getQueryType().isTypeOf).toBe(x)
})

test('each field gets the same resolver as in graphql-tools', async () => {
  const names = ['f', 'g', 'h']
  const fields = `{ ${names.map((name) => `${name}: String`).join(' ')} }`
  const sdl = `interface A ${fields} type Query implements A ${fields}`
  const toMap = (keys, label) => Object.fromEntries(keys.map((key) => [key, () => label + key]))
  const property = fc.asyncProperty(fc.subarray(names), fc.subarray(names), async (base, own) => {
    const module = { typeDefs: sdl, resolvers: { A: toMap(base, 'A'), Query: toMap(own, 'Q') } }
    const options = { inheritResolversFromInterfaces: true }
    const run = (schema) => graphql({ schema, source: '{ f g h }' })
    expect(await run(await executableSchemaFromModules(module, options))).toEqual(
      await run(makeExecutableSchema({ ...module, ...options })),
    )
  })
  await fc.assert(property, parametersFor(40))
})
