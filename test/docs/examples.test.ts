import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { readCodeBlocks } from '../support/markdown'
import { BIN, project, run } from '../support/projects'

const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  'docs/examples/team/README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]

function projectWithSchemax() {
  const cwd = project()
  mkdirSync(join(cwd, 'node_modules'))
  symlinkSync(resolve('.'), join(cwd, 'node_modules/schemax'))
  for (const name of ['graphql', '@graphql-tools', '@theguild'])
    symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name))
  return cwd
}

// A block marked `file=…` is saved, one marked `js` or `sh run` is run, and `output` is what that printed.
const isRun = ({ info }) => info === 'js' || info === 'sh run'

test.concurrent.each(pages.filter((page) => readCodeBlocks(page).some(isRun)))(
  'the examples in %s print what it says',
  async (page) => {
    const cwd = projectWithSchemax()
    const blocks = readCodeBlocks(page)
    for (const [index, block] of blocks.entries()) {
      const name = /file=(\S+)/.exec(block.info)?.[1]
      if (name) {
        mkdirSync(dirname(join(cwd, name)), { recursive: true })
        writeFileSync(join(cwd, name), block.text)
      }
      if (!isRun(block)) continue
      const { status, stdout, stderr } = await (block.info === 'js'
        ? run(cwd, process.execPath, ['--input-type=module'], { input: block.text })
        : run(cwd, 'bash', [
            '-ec',
            block.text.replaceAll('npx schemax', '"$0" "$1"'),
            process.execPath,
            BIN,
          ]))
      const output = blocks[index + 1]?.info.endsWith('output') ? blocks[index + 1].text : ''
      expect((stdout + stderr).trimEnd()).toBe(output)
      expect(status).toBe(/(error|exposing|breaking)\[/.test(output) ? 1 : 0)
    }
  },
)

/** Returns the anchor that GitHub gives each heading of a page. */
function listAnchors(page) {
  return readFileSync(page, 'utf8')
    .match(/(?<=^#+ ).+/gm)
    .map((heading) =>
      heading
        .toLowerCase()
        .replaceAll(' ', '-')
        .replace(/[^\w-]/g, ''),
    )
}

test.each(pages)('the links in %s lead somewhere', (page) => {
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)]
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page
    return !existsSync(target) || (anchor && !listAnchors(target).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})

test('the shop example keeps each service its callers', async () => {
  const { stdout, stderr } = await run('.', process.execPath, ['docs/examples/shop/compose.mjs'])
  expect(stderr).toBe('')
  expect(stdout).toContain(
    '\tprice: Float! @aws_api_key @aws_cognito_user_pools\n\tstock: Int! @aws_iam\n',
  )
})
