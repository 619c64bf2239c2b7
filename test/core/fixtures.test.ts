import { describe, expect, test } from 'vitest'
import { blocksOf } from '../support/markdown'
import { codesOf, compose, errorOf, expectSchema, tokensOf } from '../support/schemas'

const fromJson = (text) =>
  JSON.parse(text, (_, value) => (value?.regex ? new RegExp(value.regex) : value))

function casesOf(name) {
  const cases = new Map()
  for (const { heading, info, text } of blocksOf(`test/fixtures/${name}.md`)) {
    if (!cases.has(heading)) cases.set(heading, { id: heading, fragments: [] })
    const role = info.split(' ')[1]
    if (role === 'fragment') cases.get(heading).fragments.push(text)
    else cases.get(heading)[role] = text
  }
  return [...cases.values()].map(({ fragments, items, options = '{}', ...rest }) => ({
    schema: compose(items ? fromJson(items) : fragments, fromJson(options)),
    ...rest,
  }))
}

describe('notation', () => {
  test.each(casesOf('notation'))('$id', ({ schema, result }) => {
    expect(tokensOf(schema.toString())).toEqual(tokensOf(result))
  })
})

describe.each(['merging', 'reuse', 'appsync'])('%s', (name) => {
  test.each(casesOf(name))('$id', ({ schema, result, error, warning }) => {
    if (error) {
      const [code, ...mentions] = error.split('\n')
      const { diagnostics, message } = errorOf(() => schema.toString())
      expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code])
      for (const mention of mentions) expect(message).toContain(mention)
    } else {
      expectSchema(schema, result)
      if (warning) expect(codesOf(schema)).toContain(warning)
    }
  })
})
