import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { parse } from 'yaml'

const here = (path) => join(import.meta.dirname, path)
const EXAMPLE = here('../../docs/examples/team')
const WORKFLOW = readFileSync(join(EXAMPLE, '.github/workflows/schema.yml'), 'utf8')

const GIT = {
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
}

function copyExample(t) {
  const cwd = mkdtempSync(join(tmpdir(), 'schemax-team-'))
  t.after(() => rmSync(cwd, { recursive: true, force: true }))
  cpSync(EXAMPLE, cwd, { recursive: true })
  symlinkSync(here('node_modules'), join(cwd, 'node_modules'))
  const read = (file) => readFileSync(join(cwd, file), 'utf8')
  const run = (script, env) => {
    const options = { cwd, encoding: 'utf8', env: { ...process.env, ...GIT, ...env } }
    const { status, stdout, stderr } = spawnSync('bash', ['-ec', script], options)
    return { status, output: stdout + stderr }
  }
  return {
    cwd,
    read,
    run,
    runOrFail(script) {
      const { status, output } = run(script)
      assert.equal(status, 0, output)
    },
    edit(file, from, to) {
      assert.ok(read(file).includes(from))
      writeFileSync(join(cwd, file), read(file).replace(from, to))
    },
  }
}

test('the example resolvers match the generated types, and a wrong argument is a type error', (t) => {
  const { runOrFail, run, edit } = copyExample(t)
  runOrFail('npm run types')
  edit(
    'services/orders/resolvers.ts',
    '{ productId, quantity },',
    '{ productId, amount: quantity },',
  )
  assert.match(run('node_modules/.bin/tsc').output, /Property 'amount' does not exist/)
})

test('the example stack deploys the committed schema and a working handler', async (t) => {
  const { cwd, runOrFail, read, run, edit } = copyExample(t)
  runOrFail('npm run synth')
  const resources = Object.values(JSON.parse(read('cdk.out/Shop.template.json')).Resources)
  const findResources = (type) =>
    resources
      .filter(({ Type }) => Type === `AWS::AppSync::${type}`)
      .map((resource) => resource.Properties)
  const [{ Definition }] = findResources('GraphQLSchema')
  assert.equal(Definition.trim(), read('schema/deployed.graphql').trim())
  assert.deepEqual(
    findResources('Resolver')
      .map(({ TypeName, FieldName }) => `${TypeName}.${FieldName}`)
      .sort(),
    ['Mutation.placeOrder', 'Product.stock', 'Query.products', 'Query.soldOut'],
  )

  const { handler } = createRequire(import.meta.url)(join(cwd, 'dist/handler.js'))
  const info = { parentTypeName: 'Product', fieldName: 'stock' }
  assert.equal(await handler({ source: { id: '1' }, arguments: {}, identity: null, info }), 12)

  edit('app.ts', '{ authorizationType: AuthorizationType.API_KEY },', '')
  assert.match(
    run('npm run synth').output,
    /"additionalAuth" is .* in schemax.config.ts, but the API/,
  )
})

describe('the pull-request check', () => {
  const scripts = parse(WORKFLOW).jobs.schema.steps.flatMap(({ run }) => run ?? [])

  /** Runs the workflow's commands on a merge commit, as GitHub does, and stops at the first failure. */
  function check(t, change, { isComposed = true } = {}) {
    const project = copyExample(t)
    const { cwd, runOrFail, run, read } = project
    runOrFail('git init -qb main && git add -A && git commit -qm Start && git switch -qc change')
    change(project)
    if (isComposed) runOrFail('npm run schema')
    runOrFail(
      'git commit -qam Change && git switch -q main && git merge -q --no-ff --no-edit change',
    )
    writeFileSync(join(cwd, 'summary.md'), '')
    const env = { GITHUB_WORKSPACE: cwd, GITHUB_STEP_SUMMARY: join(cwd, 'summary.md') }
    const { status, output } = run(scripts.filter((script) => script !== 'npm ci').join('\n'), env)
    return { status, output, summary: read('summary.md') }
  }

  const WAREHOUSE = 'services/warehouse/schema.graphql'
  const addField = ({ edit }) => edit(WAREHOUSE, 'stock: Int', 'stock: Int shelf: String')

  test('interpolates no expressions, and matches the workflow in the docs', () => {
    assert.ok(!WORKFLOW.includes('${{'))
    assert.ok(readFileSync(here('../../docs/ci.md'), 'utf8').includes(WORKFLOW))
  })

  test('passes a safe change, and lists it', (t) => {
    const { status, output, summary } = check(t, addField)
    assert.equal(status, 0, output)
    assert.match(
      output,
      /^::notice file=services\/warehouse\/schema.graphql,line=6,.*Product.shelf/m,
    )
    assert.match(summary, /Product\.shelf/)
  })

  test('fails on a stale output', (t) => {
    const { status, output } = check(t, addField, { isComposed: false })
    assert.equal(status, 1)
    assert.match(output, /schema\/deployed.graphql/)
  })

  test('annotates the fragment that has a conflict', (t) => {
    const conflict = ({ edit }) => edit(WAREHOUSE, 'stock: Int', 'id: Int')
    const { status, output } = check(t, conflict, { isComposed: false })
    assert.equal(status, 1)
    assert.match(output, /^::error file=services\/.*title=type-conflict/m)
  })

  test('fails on a field that is removed, or opened to the API key', (t) => {
    const { status, output, summary } = check(t, ({ edit }) => {
      edit(WAREHOUSE, 'stock: Int', 'stock: Int @aws_iam @aws_api_key')
      edit('services/catalog/schema.graphql', 'name: String!', '')
    })
    assert.equal(status, 1)
    assert.match(output, /^::error file=services\/warehouse\/.*title=exposing .*Product.stock/m)
    assert.match(output, /^::error .*title=breaking field-removed%3A Product.name/m)
    assert.match(summary, /Product\.stock[^]*Product\.name/)
  })
})
