import { describe, expect, test } from 'vitest'
import { compose, times } from '../support/schemas'

describe('faults in bulk are each listed', () => {
  const long = (start, index) => `${start}${index}`.padEnd(70, 'x')

  test('300 unknown 70-letter names among 1,000 known ones', () => {
    const known = times(1000, (index) => `scalar ${long('Known', index)}`)
    const fields = times(300, (index) => `f${index}: ${long('Unknown', index)}`)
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
  ])('20,000 scalars in "%s"', (start, joint, end, wording) => {
    const names = times(20_000, (index) => `S${index}`)
    const scalars = names.map((name) => `scalar ${name}`).join(' ')
    const found = compose(
      `type Query { a: Int } ${scalars} ${start} ${names.join(joint)} ${end}`,
    ).check()
    expect(found.map(({ message }) => message)).toEqual(
      names.map((name) => wording.replace('S#', name)),
    )
  })
})
