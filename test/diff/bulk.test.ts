import { diff } from 'schemax/diff'
import { describe, expect, test } from 'vitest'
import { times } from '../support/schemas'

describe('a long cycle of types', () => {
  const LENGTH = 12_000
  const createCycle = (name, roots) =>
    `type Query { ${roots} } ${times(LENGTH, (n) => `type ${name}${n} @aws_iam @aws_api_key { next: ${name}${(n + 1) % LENGTH} }`).join('\n')}`
  const before = createCycle('A', 'a: A0 @aws_iam')
  const getCodes = (after) => diff(before, after).map(({ code }) => code)

  test('is renamed', () => {
    expect(getCodes(createCycle('B', 'a: B0 @aws_iam'))).toEqual(
      times(LENGTH, () => 'type-renamed'),
    )
  })

  test('is exposed', () => {
    expect(getCodes(createCycle('A', 'a: A0 @aws_iam, b: A0 @aws_api_key'))).toEqual([
      ...times(LENGTH, () => 'type-exposed'),
      'field-added',
    ])
  })
})

test('replacing one cycle of types with another stops at a limit instead of running out of memory', () => {
  const createCycle = (name, length) =>
    times(length, (n) => `type ${name}${n} @aws_iam { next: ${name}${(n + 1) % length} }`)
  const createSchema = (start) => [
    `type Query @aws_iam { a: ${start} }`,
    createCycle('A', 500),
    createCycle('B', 501),
  ]
  expect(() => diff(createSchema('A0'), createSchema('B0'))).toThrow('over 200000 pairs of types')
})
