import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { BIN, project, run, schemax } from '../support/projects'

/** An example is a comment line that describes it, followed by a command line. */
const EXAMPLE = /^ {2}# .+\.\n {2}(schemax .+)$/

const programHelp = await readHelp('--help')

const commandNames = Array.from(
  programHelp
    .split('\nCommands:\n')[1]
    .split('\n\n')[0]
    .matchAll(/^ {2}(\w+)/gm),
  ([, name]) => name,
).filter((name) => name !== 'help')

async function readHelp(args) {
  return (await schemax(project(), args)).stdout
}

/** Returns the command lines at the end of a help text. Fails if anything else follows them. */
function parseExamples(help) {
  const [, section = ''] = help.split('\nExamples:\n')
  return section
    .trimEnd()
    .split('\n\n')
    .map((example) => {
      expect(example).toMatch(EXAMPLE)
      return EXAMPLE.exec(example)[1]
    })
}

/** Creates a git repository with every file, branch and tag that the examples mention. */
async function createExampleProject() {
  const cwd = project({
    'services/users.graphql': 'type Query { name: String @aws_api_key }',
    'src/orders.graphql': 'type Order { id: ID }',
    'app/Profile.tsx': 'gql`query Profile { name }`',
  })
  await schemax(cwd, 'merge services -o schema.graphql')
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  for (const args of ['init -q -b main', 'add -A', 'commit -q --no-gpg-sign -m first', 'tag v2'])
    execFileSync('git', [...identity, ...args.split(' ')], { cwd })
  return cwd
}

/** Runs a command line through a shell, so that its quoting is tested too. */
function runInShell(cwd, commandLine) {
  const script = commandLine.replace(/^schemax/, '"$0" "$1"')
  return run(cwd, 'sh', ['-c', script, process.execPath, BIN])
}

test('schemax --help lists the commands, and ends with an example of each', () => {
  expect(commandNames).toEqual(expect.arrayContaining(['merge', 'check', 'diff']))
  expect(parseExamples(programHelp).map((line) => line.split(' ')[1])).toEqual(commandNames)
})

describe.concurrent.each(commandNames)('schemax %s --help', (name) => {
  test('ends with one or two examples, which run without an error', async () => {
    const examples = parseExamples(await readHelp(`${name} --help`))
    expect([1, 2]).toContain(examples.length)
    expect(parseExamples(programHelp)).toContain(examples[0])

    const cwd = await createExampleProject()
    for (const example of examples) {
      expect(example).toMatch(new RegExp(`^schemax ${name} `))
      expect(await runInShell(cwd, example), example).toMatchObject({ status: 0, stderr: '' })
    }
  })

  test('fits in 80 columns', async () => {
    const lines = (await readHelp(`help ${name}`)).split('\n')
    expect(lines[0]).toContain(`Usage: schemax ${name}`)
    expect(lines.filter((line) => line.length > 80)).toEqual([])
  })
})
