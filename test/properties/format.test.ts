import fc from 'fast-check'
import { check as isFormatted } from 'prettier'
import { expect, test } from 'vitest'
import { parametersFor, timeout } from '../support/properties'
import { canonical, compose } from '../support/schemas'

const text = fc.string({
  unit: fc.constantFrom('a', ' ', '\t', '\n', '\r', '"', '"""', '\\', '#', '\u00a0', 'é', '😀'),
  maxLength: 6,
})
const options = fc.record({ useTabs: fc.boolean(), bracketSpacing: fc.boolean() })

test("Prettier's check accepts a formatted schema, whose strings stay", { timeout }, async () => {
  await fc.assert(
    fc.asyncProperty(text, options, async (value, settings) => {
      const quoted = JSON.stringify(value)
      const block = `"""\n${value.replaceAll('"""', '\\"""')}\n"""`
      const schema = compose([
        'type Query',
        { a: { x: `Any = { a: [${quoted}], b: {} }`, ':': 'Int', __description: value } },
        `${block} scalar Any`,
        `type B { ${quoted} b(${block} x: Int): Int @deprecated(reason: ${block}) }`,
      ])
      const formatted = await schema.format(settings)
      expect(canonical(formatted)).toBe(canonical(schema.toString()))
      expect(await isFormatted(formatted, { ...settings, parser: 'graphql' }), formatted).toBe(true)
    }),
    parametersFor(300),
  )
})
