import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'

const repeat = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join(' ')
const runDiff = (before, after, reporter) =>
  schemax(
    project({ 'old.graphql': before, 'new.graphql': after }),
    `diff old.graphql new.graphql --reporter ${reporter}`,
  )

describe.concurrent('the GitHub reporter', () => {
  test.each([
    [10, 10, undefined],
    [11, 0, '1 more error'],
    [0, 11, '2 more notices'],
    [47, 10, '37 more errors and 1 more notice'],
  ])('%i removed and %i added fields leave %s hidden', async (removed, added, hidden) => {
    const { stdout } = await runDiff(
      `type Query { id: ID ${repeat(removed, (n) => `old${n}: Int`)} }`,
      `type Query { id: ID ${repeat(added, (n) => `fresh${n}: String`)} }`,
      'github',
    )
    expect(/^::notice .*this step has (.*)\./.exec(stdout)?.[1]).toBe(hidden)
  })

  test('counts the hidden diagnostics', async () => {
    const cwd = project({ 'a.graphql': `type Query { ${repeat(13, (n) => `a${n}: Gone${n}`)} }` })
    const { stdout } = await schemax(cwd, 'check a.graphql --reporter github')
    expect(stdout).toMatch(/^::notice .*has 3 more errors\./)
  })
})

test('the Markdown reporter formats every auth mode as code', async () => {
  const { stdout } = await runDiff(
    'type Query { a: Int }',
    'type Query { a: Int @aws_iam @aws_oidc @aws_api_key @aws_lambda }',
    'markdown',
  )
  expect(stdout).toContain('were `default`, and are now `api_key`, `iam`, `lambda` and `oidc`.')
  expect(stdout).toContain("the API's default auth mode")
})

test('the Markdown reporter names the operations that a change breaks', async () => {
  const cwd = project({
    'old.graphql': 'type Query { a: Int b: Int }',
    'new.graphql': 'type Query { a: Int }',
    'app.graphql': 'query Shelf { b }',
  })
  const words = 'diff old.graphql new.graphql --operations app.graphql --reporter markdown'
  expect((await schemax(cwd, words)).stdout).toContain('Operations: `Shelf`')
})
