import { readFileSync } from 'node:fs'
import { diff } from 'schemax/diff'
import { expect, test } from 'vitest'

// In each case, `changes` lists every change that is not safe. If `safe` is present, it lists every
// safe change. Each text in `mentions` must appear in the result. The expected results are
// model-labelled.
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
