import { readFileSync } from 'node:fs'
import { diff } from 'schemax/diff'
import { expect, test } from 'vitest'

// `changes` lists every change that is not safe, and `safe`, if present, all the others. Each of
// `mentions` is in the result. The expected results are model-labelled.
const cases = JSON.parse(readFileSync('test/fixtures/diff.json', 'utf8'))

test.each(cases)('$id', ({ before, after, options, changes, safe, mentions = [] }) => {
  const found = diff(before, after, options)
  const lines = found.map(({ level, code, coordinate }) => `${level} ${code} ${coordinate}`)
  expect(lines.filter((line) => !line.startsWith('safe ')).sort()).toEqual(changes.toSorted())
  if (safe) {
    expect(lines.filter((line) => line.startsWith('safe ')).sort()).toEqual(
      safe.map((line) => `safe ${line}`).sort(),
    )
  }
  for (const text of mentions) expect(JSON.stringify(found)).toContain(text)
})
