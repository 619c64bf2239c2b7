// Usage: npm run bench [-- <part of a workload's name>]

import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { mergeTypeDefs } from '@graphql-tools/merge'
import { buildASTSchema, parse, print, validateSchema, version } from 'graphql'
import { Schemax } from 'schemax'
import {
  commentedGithub,
  github,
  pairServices,
  sdlServices,
  securedServices,
} from './workloads.mjs'

const WARM_UPS = 3
const RUNS = 15
const filter = process.argv[2] ?? ''

/** The median milliseconds of each task. They take turns, and each round starts with the next. */
function race(tasks, runs = RUNS) {
  const times = tasks.map(() => [])
  for (let round = -WARM_UPS; round < runs; round++) {
    for (let turn = 0; turn < tasks.length; turn++) {
      const index = (turn + round + WARM_UPS) % tasks.length
      const start = performance.now()
      tasks[index]()
      if (round >= 0) times[index].push(performance.now() - start)
    }
  }
  return times.map((all) => all.sort((a, b) => a - b)[all.length >> 1])
}

// Counting the bytes makes each side flatten its text, as writing it anywhere would.
const ours = (defs, options) => () =>
  Buffer.byteLength(new Schemax({ defs, ...options }).toString())
const floor = (texts) => () => texts.map((text) => parse(text))
const peer = (texts, validate) => () => {
  const document = mergeTypeDefs(texts)
  if (validate && validateSchema(buildASTSchema(document)).length > 0) throw new Error('Invalid')
  return Buffer.byteLength(print(document))
}

const ms = (time) => `${time.toFixed(0)} ms`
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`)
const verdict = (goal, isMet) => `${goal}: ${isMet ? 'met' : 'MISSED'}`

function table(...headings) {
  console.log()
  row(...headings)
  row(...headings.map(() => '---'))
}

function againstThePeer() {
  const services = sdlServices(1000)
  table('workload', 'Schemax', 'graphql-tools', '`parse`', 'times as fast', 'goal')
  for (const [name, items, texts, goals] of [
    ['GitHub', [github], [github], [1.5, 2]],
    ['1,000 services', services, services, [1.5, 2]],
    ['GitHub with comments', [commentedGithub], [commentedGithub], [1, 1]],
    ['1,000 services as pairs', pairServices(1000), services, [1, 1]],
  ]) {
    for (const validate of [true, false]) {
      const title = `${name}, ${validate ? 'validated' : 'not validated'}`
      if (!title.includes(filter)) continue
      const [a, b, bare] = race([ours(items, { validate }), peer(texts, validate), floor(texts)])
      const goal = goals[validate ? 0 : 1]
      row(title, ms(a), ms(b), ms(bare), (b / a).toFixed(1), verdict(goal, b / a >= goal))
    }
  }
}

function growth() {
  table('workload', '1,000', '10,000', '`parse` of each', 'times as long', 'goal')
  for (const [title, make, asSdl, options] of [
    ['Growth, as SDL', sdlServices, sdlServices],
    ['Growth, as pairs', pairServices, sdlServices],
    [
      'Growth, preserving access',
      securedServices,
      securedServices,
      { directiveConflicts: 'preserve-access' },
    ],
  ]) {
    if (!title.includes(filter)) continue
    const [few, many] = race(
      [1000, 10_000].map((count) => ours(make(count), options)),
      7,
    )
    const bare = race(
      [1000, 10_000].map((count) => floor(asSdl(count))),
      3,
    )
    row(
      title,
      ms(few),
      ms(many),
      bare.map(ms).join(', '),
      (many / few).toFixed(1),
      verdict(15, many / few <= 15),
    )
  }
}

function wholeProcess() {
  const title = 'The command, on GUAC'
  if (!title.includes(filter)) return
  if (!process.env.SCHEMAX_CORPUS) return console.log(`\n${title}: skipped without SCHEMAX_CORPUS.`)
  const folder = join(process.env.SCHEMAX_CORPUS, 'guac')
  const here = (path) => fileURLToPath(new URL(path, import.meta.url))
  const node =
    (...words) =>
    () =>
      execFileSync(process.execPath, words, { cwd: here('.') })
  const parseAll = `for (const file of fs.readdirSync(process.argv[1]))
    if (file.endsWith('.graphql')) require('graphql').parse(fs.readFileSync(path.join(process.argv[1], file), 'utf8'))`
  const [a, b, bare] = race([
    node(here('../../dist/cli/bin.js'), 'merge', folder),
    node(here('peer-merge.cjs'), folder),
    node('-e', parseAll, folder),
  ])
  table('workload', 'Schemax', 'graphql-tools', '`parse`', 'share of the time', 'goal')
  row(title, ms(a), ms(b), ms(bare), (a / b).toFixed(2), verdict(0.8, a / b <= 0.8))
}

console.log(`Node ${process.version}, graphql ${version}, ${cpus().length} × ${cpus()[0].model}`)
againstThePeer()
growth()
wholeProcess()
