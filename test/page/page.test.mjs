// Writes access pages with the built command, and tests them in headless Chromium.

import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, describe, test } from 'node:test'
import { fileURLToPath, pathToFileURL } from 'node:url'
import axe from 'axe-core'
import { launchChromium } from './chromium.mjs'

const root = fileURLToPath(new URL('../..', import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'schemax-page-'))
const browser = await launchChromium()
after(async () => {
  await browser.close()
  rmSync(scratch, { recursive: true, force: true })
})

const CLINIC = join(root, 'docs/examples/clinic')
const NARROW = { width: 375, height: 720 }
const WIDE = { width: 1280, height: 900 }
const STATUS_SELECTOR = '.verdict .word'

function runAccessCommand(cwd, ...flags) {
  const args = [join(root, 'dist/cli/bin.js'), 'access', '.', ...flags]
  return execFileSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: 'pipe',
  })
}

function createProject(files) {
  const folder = mkdtempSync(join(scratch, 'project-'))
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  return folder
}

/** When the test ends, this also asserts that the page made no requests, logged nothing and threw nothing. */
async function openPage(t, cwd, flags = [], options = {}) {
  const file = join(createProject({}), 'access.html')
  runAccessCommand(cwd, '--html', '-o', file, ...flags)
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

const getTexts = (page, selector) => page.locator(selector).allTextContents()
const getFieldNames = (page) => getTexts(page, '#matrix .field button')
const getCountLine = (page) => page.getByRole('status').textContent()
const getRow = (page, coordinate) =>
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

/** For each caller, reads every page of the table and compares it with the output of `access --json`. */
async function assertAgreesWithCommand(page, cwd) {
  const callers = await getTexts(page, '#counts code')
  const counts = await getTexts(page, '#counts td.reaches')
  assert.ok(callers.length > 1)
  await page.getByLabel('Show').selectOption('reaches')
  for (const [index, caller] of callers.entries()) {
    await page.locator('#caller').selectOption(caller)
    const next = page.getByRole('button', { name: 'Next', exact: true, disabled: false })
    const pathByField = {}
    do {
      const rows = await page
        .locator('.field')
        .evaluateAll((all) =>
          all.map((row) =>
            [...row.querySelectorAll('button, .way code')].map((node) => node.textContent),
          ),
        )
      for (const [field, ...path] of rows) pathByField[field] = path.length > 0 ? path : [field]
    } while ((await next.count()) > 0 && (await next.click().then(() => true)))
    const listed = JSON.parse(runAccessCommand(cwd, '--json', '--caller', caller))
    assert.deepEqual(
      pathByField,
      Object.fromEntries(listed.map(({ coordinate, path }) => [coordinate, path.slice(-5)])),
    )
    assert.equal(counts[index], String(listed.length))
  }
}

describe('the clinic', () => {
  test('shows counts for each caller, and each status as a word', async (t) => {
    const page = await openPage(t, CLINIC)
    assert.deepEqual(await getTexts(page, '#counts b'), [
      'API key',
      'AWS identity',
      'Any signed-in user',
      'Group doctors',
      'Group reception',
    ])
    assert.deepEqual(await getTexts(page, '#counts tbody tr:first-child td'), ['2', '1', '8'])
    assert.deepEqual(
      await getRow(page, 'Patient.diagnosis').locator(STATUS_SELECTOR).allTextContents(),
      ['Denied', 'Reaches', 'Denied', 'No path', 'Denied'],
    )
    assert.match((await getTexts(page, '.note')).join(), /several groups can reach more/)
    await assertAgreesWithCommand(page, CLINIC)
  })

  test('searches names, descriptions and files', async (t) => {
    const page = await openPage(t, CLINIC)
    for (const [search, fields] of [
      ['patient.', ['Patient.name', 'Patient.diagnosis']],
      ['EMERGENCIES private', ['Doctor.mobile']],
      ['records.graphql name', ['Patient.name']],
      ['.*', []],
    ]) {
      await page.getByLabel('Search').fill(search)
      assert.deepEqual(await getFieldNames(page), fields)
    }
    assert.equal(await getCountLine(page), '0 matching fields, out of 11')
  })

  test('opens with the caller from --caller selected', async (t) => {
    const page = await openPage(t, CLINIC, ['--caller', 'iam'])
    assert.deepEqual(await getTexts(page, '#matrix thead th'), ['Field', 'AWS identity', 'Way in'])
    assert.deepEqual(await getRow(page, 'Invoice.total').locator('li').allTextContents(), [
      'Query.records (when it gives Invoice)',
      'Invoice.total',
    ])
  })

  test('works with only a keyboard', async (t) => {
    const page = await openPage(t, CLINIC)
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key)
    }
    await press('Tab')
    await page.keyboard.type('mobile')
    await press('Tab', 'ArrowDown', 'Tab', 'Tab', 'Enter')
    assert.deepEqual(await getTexts(page, STATUS_SELECTOR), ['Denied'])
    assert.deepEqual(await getTexts(page, ':focus-visible[aria-expanded=true]'), ['Doctor.mobile'])
    assert.deepEqual(await getTexts(page, '.details dd'), [
      'phone number AWSPhone',
      'booking.graphql:12',
      'Group doctors, Group reception, by this path:Query.doctorsDoctor.mobile',
      'API key, AWS identity, Other signed-in users',
    ])
    await press('Space')
    assert.equal(await page.locator('.details').count(), 0)
  })

  for (const colorScheme of ['light', 'dark']) {
    for (const viewport of [WIDE, NARROW]) {
      test(`passes axe in ${colorScheme} at ${viewport.width} pixels`, async (t) => {
        const page = await openPage(t, CLINIC, [], { colorScheme, viewport })
        await getRow(page, 'Patient.name').getByRole('button').click()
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
  const page = await openPage(t, createProject({ [name]: sdl }))
  await page.getByRole('button', { name: 'Query.a' }).click()
  assert.deepEqual(await getTexts(page, '.description'), [markup, markup])
  for (const selector of ['#counts b', '#caller option', '#matrix thead th'])
    assert.equal((await getTexts(page, selector)).at(-1), `Group ${markup}`)
  assert.ok((await getTexts(page, '.details dd')).includes(`${name}:1`))
  assert.equal(await page.locator('img').count(), 0)
})

test('a note explains the default mode, unless --default-auth names it', async (t) => {
  const cwd = createProject({ 'a.graphql': 'type Query { a: Int }' })
  assert.match(
    (await getTexts(await openPage(t, cwd), '.note')).join(),
    /default mode was not named/,
  )
  const named = await openPage(t, cwd, ['--default-auth', 'iam', '--additional-auth', 'oidc'])
  assert.deepEqual(await getTexts(named, '#counts code, .note b'), ['iam', 'oidc'])
})

test('shows a warning about groups that AppSync would not check', async (t) => {
  const sdl = 'type Query { a: Int @aws_auth(cognito_groups: ["ops"]) b: Int @aws_iam }'
  const page = await openPage(t, createProject({ 'a.graphql': sdl }))
  assert.match(await page.locator('.warning').textContent(), /Do not sign off.*@aws_auth stands/)
  await assertAccessible(page)
})

test(
  'the page of appsync-discovery is accessible, and agrees with the command',
  { skip: !process.env.SCHEMAX_CORPUS && 'set SCHEMAX_CORPUS' },
  async (t) => {
    const cwd = join(process.env.SCHEMAX_CORPUS, 'appsync-discovery')
    const page = await openPage(t, cwd)
    await assertAccessible(page)
    await page.getByLabel('Search').fill('Mutation.deleteRelationships')
    assert.deepEqual(await getTexts(page, STATUS_SELECTOR), ['Denied', 'Reaches', 'Denied'])
    await page.getByLabel('Search').clear()
    await assertAgreesWithCommand(page, cwd)
  },
)

describe('10,000 fields in a chain, with 50 groups', () => {
  const types = Array.from({ length: 1000 }, (_, index) => {
    const groupAuth = `@aws_cognito_user_pools(cognito_groups: ["team${index % 50}"])`
    const fields = Array.from({ length: 8 }, (_, field) => `f${field}: Int`).join(' ')
    return `type ${index ? `T${index}` : 'Query'} @aws_iam @aws_cognito_user_pools {
      ${fields} own: Int ${groupAuth} next: ${index < 999 ? `T${index + 1}` : 'Int'} }`
  })
  const cwd = createProject({ 'chain.graphql': types.join('\n') })

  test('shows one page of rows at a time, and searches all of them', async (t) => {
    const page = await openPage(t, cwd)
    assert.equal(await page.locator('#counts tbody tr').count(), 52)
    assert.equal((await getFieldNames(page)).length, 40)
    await page.locator('nav button').last().press('Enter')
    await page.keyboard.press('Enter')
    assert.equal(await getCountLine(page), '81 to 120 of 10,000 fields')
    assert.equal((await getFieldNames(page))[0], 'T8.f0')

    await page.locator('#search').fill('T999.')
    const signs = getRow(page, 'T999.own').getByRole('img', { name: 'Denied' })
    assert.equal(await signs.count(), 51)
    await assertAccessible(page)
    await page.locator('#caller').selectOption('cognito_user_pools:team49')
    await page.locator('#search').fill('T999.own')
    assert.deepEqual(await getTexts(page, STATUS_SELECTOR), ['Reaches'])
    assert.deepEqual((await getTexts(page, '.way li')).slice(0, 2), ['…', 'T995.next'])
    await page.getByRole('button', { name: 'T999.own' }).click()
    assert.equal(await page.locator('.details li').count(), 1000)
  })

  test('prints every row, with lists of callers instead of 52 columns', async (t) => {
    const page = await openPage(t, cwd)
    await page.evaluate('dispatchEvent(new Event("beforeprint"))')
    assert.equal(await page.evaluate('document.querySelectorAll("#printed .field").length'), 10_000)
    assert.deepEqual(await getTexts(page, '#printed tbody:last-child tr:nth-last-child(-n+2) td'), [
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
