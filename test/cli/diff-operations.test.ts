import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'

const OLD = `type Query { title: String stock: Int legacy: Int van(id: ID): Van find(where: Where): Int }
  type Van { id: ID seats: Int } input Where { inner: Inner } input Inner { size: Size } enum Size { S M }`
const WITHOUT_FIELDS = OLD.replace('stock: Int legacy: Int', '')

async function findBreaking(files, after = WITHOUT_FIELDS, flags = '--operations app') {
  const cwd = project({ 'old.graphql': OLD, 'new.graphql': after, ...files })
  const { stdout, stderr } = await schemax(cwd, `diff old.graphql new.graphql --json ${flags}`)
  expect(stderr).toBe('')
  return JSON.parse(stdout).filter(({ level }) => level === 'breaking')
}

describe.concurrent('operations outside tags', () => {
  test('are read from untagged strings and persisted queries', async () => {
    const changes = await findBreaking({
      'app/a.ts': 'export const a = `query A { ...F ...Unknown } ${f}`, legacy = "legacy"',
      'app/f.js': 'export const f = "fragment F on Query { stock }"',
      'app/manifest.json': JSON.stringify({ operations: [{ body: 'query B {\nstock\n}' }] }),
      'app/map.json': '{ "1": "query C { stock }", "2": "{stock}" }',
      'app/queries.txt': '# Saved\nquery D { stock }',
    })
    expect(changes).toMatchObject([
      { coordinate: 'Query.stock', operations: ['A', 'B', 'C', 'D', 'app/map.json'] },
    ])
  })

  test.each(
    Object.entries({
      'a.dart': "var legacy = 1;\nconst q = '''\n  query A(\\$id: ID = {}) {\n stock }''';",
      'a.swift': 'let fields = "stock"\nlet q = "query \\(name) { \\(fields) }"',
      'a.kt': 'val legacy = 1\nval q = "query A " +\n "{" + "\\nstock" + "}"',
      'a.py': 'q = f"{{ van(id: {n}) {{ id }} stock }}"',
      'a.go': 'q := `{ stock }`',
      'a.js': 'const legacy = 1, f = "stock", q = "query A { " + f + " }"',
      'b.js': 'let q = "{"; q += "stock"; q += "}"',
      'c.js': `fetch(url, { body: '{"query":"query { stock }"}' })`,
      'a.vue': '<template><A v-slot="{ legacy }" query="query { stock }" /></template>',
    }),
  )('in %s keep a change breaking, and the file is named', async (name, text) => {
    expect(await findBreaking({ [`app/${name}`]: text })).toMatchObject([
      { coordinate: 'Query.stock', message: expect.stringContaining(`app/${name}`) },
    ])
  })

  test.each([
    ['S M', 'S', 'query ($w: Where) { find(where: $w) }', 'Size.M'],
    ['size: Size', 'size: Size n: ID!', 'query { find(where: { inner: {} }) }', 'Inner.n'],
    ['stock: Int', 'stock(n: ID!): Int', 'query { stock }', 'Query.stock(n:)'],
    [/Van/g, 'Bus', 'query { van { __typename } }', 'Bus'],
  ])('may depend on %s without naming it', async (from, to, text, coordinate) => {
    const after = OLD.replace(from, to)
    expect(await findBreaking({ 'app/a.py': `q = "${text}"` }, after)).toMatchObject([
      { coordinate },
    ])
    expect(await findBreaking({ 'app/a.py': 'q = "query { title }"' }, after)).toEqual([])
  })

  test('are not found in other text, or in skipped files', async () => {
    const files = {
      'app/home.graphql': '{ title }',
      'app/a.ts': 'const a = ["{count}", "{stock} left", "{ a: 1", "{ ...props }"], stock = 1',
      'app/a.py': 'print(f"{stock}", "{{ legacy }}")\nif query { stock }',
      'app/en.json': '{ "a": "{stock}", "b": "In stock" }',
      'app/README.md': 'The query no longer has `{ stock }`.',
      'app/logo.png': Buffer.from([0x89, 0, 0, 0, 0xff]),
      'app/latin1.txt': Buffer.from([0xe9, 0x20]),
      'app/a.test.ts': '"query { stock }"',
      'app/node_modules/a.dart': '"query { stock }"',
      'app/old/a.dart': '"query { stock }"',
    }
    expect(
      await findBreaking(files, WITHOUT_FIELDS, '--operations app --operations !app/old'),
    ).toEqual([])
  })
})
