// Opens the pages that the built command writes in headless Chromium.

import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, describe, test } from 'node:test'
import { fileURLToPath, pathToFileURL } from 'node:url'
import axe from 'axe-core'
import { launch } from './chromium.mjs'

const root = fileURLToPath(new URL('../..', import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'schemax-page-'))
const browser = await launch()
after(async () => {
  await browser.close()
  rmSync(scratch, { recursive: true, force: true })
})

const CLINIC = join(root, 'docs/examples/clinic')
const NARROW = { width: 375, height: 720 }
const WIDE = { width: 1280, height: 900 }
const VERDICT = '.verdict .word'

function access(cwd, ...flags) {
  const words = [join(root, 'dist/cli/bin.js'), 'access', '.', ...flags]
  return execFileSync(process.execPath, words, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: 'pipe',
  })
}

function project(files) {
  const folder = mkdtempSync(join(scratch, 'project-'))
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  return folder
}

/** Every test also holds that its page asks for nothing, and that nothing in it fails or is refused. */
async function open(t, cwd, flags = [], options = {}) {
  const file = join(project({}), 'access.html')
  access(cwd, '--html', '-o', file, ...flags)
  const url = pathToFileURL(file).href
  const page = await browser.newPage({ viewport: WIDE, offline: true, ...options })
  const events = []
  page.on('request', (request) => events.push(request.url()))
  page.on('console', (message) => events.push(message.text()))
  page.on('pageerror', (error) => events.push(error.message))
  t.after(async () => {
    await page.close()
    assert.deepEqual(events, [url])
  })
  await page.goto(url)
  return page
}

const textsOf = (page, selector) => page.locator(selector).allTextContents()
const fieldsOf = (page) => textsOf(page, '#matrix .field button')
const statusOf = (page) => page.getByRole('status').textContent()
const rowOf = (page, coordinate) =>
  page.locator('.field', {
    has: page.getByText(coordinate, { exact: true }).and(page.locator('button')),
  })

async function assertAccessible(page) {
  await page.evaluate(axe.source)
  const { violations, passes } = await page.evaluate('axe.run({ preload: false })')
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  )
  assert.ok(passes.some(({ id }) => id === 'color-contrast'))
  assert.ok(await page.evaluate('document.documentElement.scrollWidth <= innerWidth'))
}

/** Turns through the pages of each caller, and compares them with the command's list. */
async function assertAgreesWithCommand(page, cwd) {
  const callers = await textsOf(page, '#counts code')
  const counts = await textsOf(page, '#counts td.reaches')
  assert.ok(callers.length > 1)
  await page.getByLabel('Show').selectOption('reaches')
  for (const [index, caller] of callers.entries()) {
    await page.locator('#caller').selectOption(caller)
    const next = page.getByRole('button', { name: 'Next', exact: true, disabled: false })
    const ways = {}
    do {
      const rows = await page
        .locator('.field')
        .evaluateAll((all) =>
          all.map((row) =>
            [...row.querySelectorAll('button, .way code')].map((one) => one.textContent),
          ),
        )
      for (const [field, ...way] of rows) ways[field] = way.length > 0 ? way : [field]
    } while ((await next.count()) > 0 && (await next.click().then(() => true)))
    const listed = JSON.parse(access(cwd, '--json', '--caller', caller))
    assert.deepEqual(
      ways,
      Object.fromEntries(listed.map(({ coordinate, path }) => [coordinate, path.slice(-5)])),
    )
    assert.equal(counts[index], String(listed.length))
  }
}

describe('the clinic', () => {
  test('has a count for each caller, and a word for each verdict', async (t) => {
    const page = await open(t, CLINIC)
    assert.deepEqual(await textsOf(page, '#counts b'), [
      'API key',
      'AWS identity',
      'Any signed-in user',
      'Group doctors',
      'Group reception',
    ])
    assert.deepEqual(await textsOf(page, '#counts tbody tr:first-child td'), ['2', '1', '8'])
    assert.deepEqual(await rowOf(page, 'Patient.diagnosis').locator(VERDICT).allTextContents(), [
      'Denied',
      'Reaches',
      'Denied',
      'No way in',
      'Denied',
    ])
    assert.match((await textsOf(page, '.note')).join(), /several groups can reach more/)
    await assertAgreesWithCommand(page, CLINIC)
  })

  test('searches names, descriptions and files', async (t) => {
    const page = await open(t, CLINIC)
    for (const [search, fields] of [
      ['patient.', ['Patient.name', 'Patient.diagnosis']],
      ['EMERGENCIES private', ['Doctor.mobile']],
      ['records.graphql name', ['Patient.name']],
      ['.*', []],
    ]) {
      await page.getByLabel('Search').fill(search)
      assert.deepEqual(await fieldsOf(page), fields)
    }
    assert.equal(await statusOf(page), '0 matching fields, out of 11')
  })

  test('opens on the caller that --caller names', async (t) => {
    const page = await open(t, CLINIC, ['--caller', 'iam'])
    assert.deepEqual(await textsOf(page, '#matrix thead th'), ['Field', 'AWS identity', 'Way in'])
    assert.deepEqual(await rowOf(page, 'Invoice.total').locator('li').allTextContents(), [
      'Query.records (when it gives Invoice)',
      'Invoice.total',
    ])
  })

  test('works by keyboard alone', async (t) => {
    const page = await open(t, CLINIC)
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key)
    }
    await press('Tab')
    await page.keyboard.type('mobile')
    await press('Tab', 'ArrowDown', 'Tab', 'Tab', 'Enter')
    assert.deepEqual(await textsOf(page, VERDICT), ['Denied'])
    assert.deepEqual(await textsOf(page, ':focus-visible[aria-expanded=true]'), ['Doctor.mobile'])
    assert.deepEqual(await textsOf(page, '.details dd'), [
      'phone number AWSPhone',
      'booking.graphql:12',
      'Group doctors, Group reception, by this way in:Query.doctorsDoctor.mobile',
      'API key, AWS identity, Other signed-in users',
    ])
    await press('Space')
    assert.equal(await page.locator('.details').count(), 0)
  })

  for (const colorScheme of ['light', 'dark']) {
    for (const viewport of [WIDE, NARROW]) {
      test(`passes axe in ${colorScheme} at ${viewport.width} pixels`, async (t) => {
        const page = await open(t, CLINIC, [], { colorScheme, viewport })
        await rowOf(page, 'Patient.name').getByRole('button').click()
        await assertAccessible(page)
        await page.locator('#caller').selectOption('iam')
        await assertAccessible(page)
      })
    }
  }
})

test('markup stays text in a description, a group and the name of a file', async (t) => {
  const markup = '</script><!--<script><img src=x onerror=alert(1)>&amp;$&'
  const name = '<img src=x onerror=alert(1)>&amp;.graphql'
  const text = JSON.stringify(markup)
  const sdl = `${text} type Query { ${text} a: Int @aws_cognito_user_pools(cognito_groups: [${text}]) }`
  const page = await open(t, project({ [name]: sdl }))
  await page.getByRole('button', { name: 'Query.a' }).click()
  assert.deepEqual(await textsOf(page, '.description'), [markup, markup])
  for (const selector of ['#counts b', '#caller option', '#matrix thead th'])
    assert.equal((await textsOf(page, selector)).at(-1), `Group ${markup}`)
  assert.ok((await textsOf(page, '.details dd')).includes(`${name}:1`))
  assert.equal(await page.locator('img').count(), 0)
})

test('the default mode is explained until it is named', async (t) => {
  const cwd = project({ 'a.graphql': 'type Query { a: Int }' })
  assert.match((await textsOf(await open(t, cwd), '.note')).join(), /default mode was not named/)
  const named = await open(t, cwd, ['--default-auth', 'iam', '--additional-auth', 'oidc'])
  assert.deepEqual(await textsOf(named, '#counts code, .note b'), ['iam', 'oidc'])
})

test('groups that AppSync would not check are the first thing to be read', async (t) => {
  const sdl = 'type Query { a: Int @aws_auth(cognito_groups: ["ops"]) b: Int @aws_iam }'
  const page = await open(t, project({ 'a.graphql': sdl }))
  assert.match(await page.locator('.warning').textContent(), /Do not sign off.*@aws_auth stands/)
  await assertAccessible(page)
})

test(
  'appsync-discovery',
  { skip: !process.env.SCHEMAX_CORPUS && 'set SCHEMAX_CORPUS' },
  async (t) => {
    const cwd = join(process.env.SCHEMAX_CORPUS, 'appsync-discovery')
    const page = await open(t, cwd)
    await assertAccessible(page)
    await page.getByLabel('Search').fill('Mutation.deleteRelationships')
    assert.deepEqual(await textsOf(page, VERDICT), ['Denied', 'Reaches', 'Denied'])
    await page.getByLabel('Search').clear()
    await assertAgreesWithCommand(page, cwd)
  },
)

describe('10,000 fields in a chain, with 50 groups', () => {
  const types = Array.from({ length: 1000 }, (_, index) => {
    const own = `@aws_cognito_user_pools(cognito_groups: ["team${index % 50}"])`
    const fields = Array.from({ length: 8 }, (_, field) => `f${field}: Int`).join(' ')
    return `type ${index ? `T${index}` : 'Query'} @aws_iam @aws_cognito_user_pools {
      ${fields} own: Int ${own} next: ${index < 999 ? `T${index + 1}` : 'Int'} }`
  })
  const cwd = project({ 'chain.graphql': types.join('\n') })

  test('shows a few rows at a time, and finds any', async (t) => {
    const page = await open(t, cwd)
    assert.equal(await page.locator('#counts tbody tr').count(), 52)
    assert.equal((await fieldsOf(page)).length, 40)
    await page.locator('nav button').last().press('Enter')
    await page.keyboard.press('Enter')
    assert.equal(await statusOf(page), '81 to 120 of 10,000 fields')
    assert.equal((await fieldsOf(page))[0], 'T8.f0')

    await page.locator('#search').fill('T999.')
    const signs = rowOf(page, 'T999.own').getByRole('img', { name: 'Denied' })
    assert.equal(await signs.count(), 51)
    await assertAccessible(page)
    await page.locator('#caller').selectOption('cognito_user_pools:team49')
    await page.locator('#search').fill('T999.own')
    assert.deepEqual(await textsOf(page, VERDICT), ['Reaches'])
    assert.deepEqual((await textsOf(page, '.way li')).slice(0, 2), ['…', 'T995.next'])
    await page.getByRole('button', { name: 'T999.own' }).click()
    assert.equal(await page.locator('.details li').count(), 1000)
  })

  test('prints every row, with lists in place of 52 columns', async (t) => {
    const page = await open(t, cwd)
    await page.evaluate('dispatchEvent(new Event("beforeprint"))')
    assert.equal(await page.evaluate('document.querySelectorAll("#printed .field").length'), 10_000)
    assert.deepEqual(await textsOf(page, '#printed tbody:last-child tr:nth-last-child(-n+2) td'), [
      'Group team49',
      'Nobody',
      'AWS identity, Any signed-in user',
      'Nobody',
    ])
    await page.evaluate('dispatchEvent(new Event("afterprint"))')

    await page.locator('#search').fill('own')
    const sheets = (await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g).length
    assert.ok(sheets > 40, `1,000 rows took only ${sheets} sheets`)
    assert.equal(await page.locator('#printed').count(), 0)
  })
})
