import { diff } from 'schemax/diff'
import { expect, test } from 'vitest'

export const lineOf = ({ level, code, coordinate, operations }) =>
  `${level} ${code} ${coordinate}${operations?.length ? ` <- ${operations.join(', ')}` : ''}`

export const linesOf = (before, after, options) => diff(before, after, options).map(lineOf)

/** Each case is a name, then `[before, after, every change in order, options]`. */
export function testChanges(cases) {
  test.each(Object.entries(cases))('%s', (_, [before, after, expected, options]) => {
    expect(linesOf(before, after, options)).toEqual(expected)
  })
}

/** The one change with this code. */
export function changeOf(code, before, after, options) {
  const found = diff(before, after, options).filter((change) => change.code === code)
  expect(found).toHaveLength(1)
  return found[0]
}
