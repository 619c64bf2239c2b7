import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { canonical, expectSchema } from '../support/schemas'

const QUERY = 'type Query { a: Int }'

describe.concurrent('flags together with a config', () => {
  const config = '{ "sources": "api", "output": "out.graphql" }'
  const cwd = project({
    'api/a.graphql': QUERY,
    'api/b.draft.graphql': 'extend type Query { b: Int }',
    'schemax.config.json': config,
    'empty.json': '',
  })
  symlinkSync('schemax.config.json', join(cwd, 'link.json'))

  test('-o - prints to standard output, and a "!" argument excludes files from the config’s sources', async () => {
    expectSchema((await schemax(cwd, 'merge -o - !**/*.draft.graphql')).stdout, QUERY)
    expect(readdirSync(cwd).filter((name) => ['-', 'out.graphql'].includes(name))).toEqual([])
  })

  test.each([
    ['merge -o --check', "got the flag '--check'"],
    ['merge --ignore -v', "got the flag '-v'"],
    ['introspect -o schemax.config.json', 'is the config in use'],
    ['merge -o link.json', 'is the config in use'],
    ['merge --indent 2', 'as in 2s or t'],
    ['merge -c empty.json', 'The config empty.json is empty.'],
  ])('%s is a usage error', async (args, message) => {
    expect(await schemax(cwd, args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    })
    expect(readFileSync(join(cwd, 'schemax.config.json'), 'utf8')).toBe(config)
  })
})

describe.concurrent('flags that other merge tools also have', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'))

  test.each(['-v', '-V', 'merge --version'])('%s prints the version', async (args) => {
    expect(await schemax(project(), args)).toEqual({
      status: 0,
      stdout: `${version}\n`,
      stderr: '',
    })
  })

  test('syntax --json prints only the diagnostics', async () => {
    const cwd = project({ 'a.graphql': 'type A { a: Unknown }', 'b.graphql': '\ntype {' })
    const { status, stdout, stderr } = await schemax(cwd, 'syntax --json .')
    expect([status, stderr]).toEqual([1, ''])
    expect(JSON.parse(stdout)).toMatchObject([
      { code: 'syntax', locations: [{ source: 'b.graphql', line: 2 }] },
    ])
    expect(JSON.parse((await schemax(cwd, 'syntax --json a.graphql')).stdout)).toEqual([])
  })

  test.each([
    ['--indent 4s', '    '],
    ['--indent s', ' '],
    ['--indent=2t', '\t\t'],
    ['--format --indent 3s', '   '],
  ])('%s sets the indentation, and does not change descriptions', async (flags, unit) => {
    const input = 'type Query { """\nExample:\n\tcode\n""" a("Doc" b: Int): Int }'
    const { stdout } = await schemax(project(), `merge - ${flags}`, { input })
    expect(stdout).toContain(`\n${unit}a(`)
    expect(canonical(stdout)).toBe(canonical(input))
  })
})
