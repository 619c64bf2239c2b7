import fc from 'fast-check'
import { Kind, parse, visit } from 'graphql'
import { expect, test } from 'vitest'
import { anyText, check, deepFreeze, timeout } from '../support/properties'
import { cut, randomSchema, toPairs, toSdl } from '../support/random-schemas'
import { canonical, compose } from '../support/schemas'

const style = fc.constantFrom('default', 'descriptions', 'appsync', 'bare')

test('a schema that is cut into overlapping fragments composes to itself', { timeout }, () => {
  check(
    fc.property(randomSchema, fc.infiniteStream(fc.nat()), (schema, numbers) => {
      const fragments = cut(schema, () => numbers.next().value).map(toSdl)
      expect(canonical(compose(fragments, { strict: true }).toString())).toBe(
        canonical(toSdl(schema)),
      )
      expect(compose(fragments.reverse(), { sort: true }).toString()).toBe(
        compose(toSdl(schema), { sort: true }).toString(),
      )
    }),
    100,
  )
})

test('composing is idempotent', { timeout }, () => {
  const options = fc.record({
    style,
    sort: fc.boolean(),
    target: fc.constantFrom(undefined, 'standalone'),
  })
  check(
    fc.property(randomSchema, options, (schema, settings) => {
      const once = compose(toPairs(schema), settings).toString()
      expect(compose(once, settings).toString()).toBe(once)
      expect(compose([once, once], settings).toString()).toBe(once)
    }),
    100,
  )
})

test('pairs, SDL and documents give one schema, and none is changed', { timeout }, () => {
  const options = {
    sort: true,
    fill: true,
    typeResolutions: [{ def: /^scalar Json/, to: 'scalar Any' }],
  }
  check(
    fc.property(randomSchema, (schema) => {
      const expected = canonical(compose(toSdl(schema), options).toString())
      for (const defs of [toPairs(schema), parse(toSdl(schema), { noLocation: true })]) {
        expect(canonical(compose(deepFreeze(defs), deepFreeze(options)).toString())).toBe(expected)
      }
    }),
    100,
  )
})

test('any text stays text, and the output parses back to the document', { timeout }, () => {
  check(
    fc.property(anyText, style, (text, style) => {
      const comment = text
        .split(/\r\n|[\r\n]/)
        .map((line) => `#${line}`)
        .join('\n')
      const value = JSON.stringify(text)
      const field = {
        [comment === '#' ? '# ' : comment]: null,
        x: `String = ${value}`,
        ':': `Int @deprecated(reason: ${value})`,
        __description: text,
      }
      const schema = compose(
        [
          'type Query',
          { __description: text, a: field },
          `${comment}\nenum E {\n${comment}\n${value} A }`,
        ],
        { style },
      )
      const document = parse(schema.toString(), { noLocation: true })
      expect(document).toEqual(schema.toDocument())

      const names = []
      visit(document, { [Kind.NAME]: (node) => void names.push(node.value) })
      expect(names.join(' ')).toBe('Query a x String Int deprecated reason E A Query')
      const [query] = document.definitions
      expect(query.fields[0].arguments[0].defaultValue.value).toBe(text)
      if (style === 'default') expect(query.description.value).toBe(text)
    }),
    2000,
  )
})

test('Prettier changes no text', { timeout }, async () => {
  for (const text of fc.sample(anyText, { numRuns: 500, seed: 1 })) {
    const schema = compose([
      'type Query',
      { __description: text, a: { x: `String = ${JSON.stringify(text)}`, ':': 'Int' } },
    ])
    expect(canonical(await schema.format())).toBe(canonical(schema.toString()))
  }
})
