import { describe, expect, test } from 'vitest'
import { compose, times } from '../support/schemas'

describe('every error is reported when there are very many', () => {
  const createLongName = (prefix, index) => `${prefix}${index}`.padEnd(70, 'x')

  test('300 unknown 70-letter names among 1,000 known ones', () => {
    const known = times(1000, (index) => `scalar ${createLongName('Known', index)}`)
    const fields = times(300, (index) => `f${index}: ${createLongName('Unknown', index)}`)
    expect(compose(`${known.join(' ')} type Query { ${fields.join(' ')} }`).check()).toHaveLength(
      300,
    )
  })

  test.each([
    ['union U =', '|', '', 'Union type U can only include Object types, it cannot include S#.'],
    [
      'type T implements',
      '&',
      '{ a: Int }',
      'Type T must only implement Interface types, it cannot implement S#.',
    ],
  ])('20,000 scalars in "%s"', (start, separator, end, messageTemplate) => {
    const names = times(20_000, (index) => `S${index}`)
    const scalars = names.map((name) => `scalar ${name}`).join(' ')
    const diagnostics = compose(
      `type Query { a: Int } ${scalars} ${start} ${names.join(separator)} ${end}`,
    ).check()
    expect(diagnostics.map(({ message }) => message)).toEqual(
      names.map((name) => messageTemplate.replace('S#', name)),
    )
  })
})
