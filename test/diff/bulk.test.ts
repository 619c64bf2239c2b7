import { diff } from 'schemax/diff'
import { describe, expect, test } from 'vitest'
import { times } from '../support/schemas'

describe('a long cycle of types', () => {
  const LENGTH = 12_000
  const cycle = (name, roots) =>
    `type Query { ${roots} } ${times(LENGTH, (n) => `type ${name}${n} @aws_iam @aws_api_key { next: ${name}${(n + 1) % LENGTH} }`).join('\n')}`
  const before = cycle('A', 'a: A0 @aws_iam')
  const codesOf = (after) => diff(before, after).map(({ code }) => code)

  test('is renamed', () => {
    expect(codesOf(cycle('B', 'a: B0 @aws_iam'))).toEqual(times(LENGTH, () => 'type-renamed'))
  })

  test('is exposed', () => {
    expect(codesOf(cycle('A', 'a: A0 @aws_iam, b: A0 @aws_api_key'))).toEqual([
      ...times(LENGTH, () => 'type-exposed'),
      'field-added',
    ])
  })
})

test('two cycles that replace each other end at a limit, and do not fill the memory', () => {
  const ring = (name, length) =>
    times(length, (n) => `type ${name}${n} @aws_iam { next: ${name}${(n + 1) % length} }`)
  const from = (start) => [`type Query @aws_iam { a: ${start} }`, ring('A', 500), ring('B', 501)]
  expect(() => diff(from('A0'), from('B0'))).toThrow('over 200000 pairs of types')
})
