// Usage: npm run bench [-- <part of a workload's name>]

import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { resolve } from 'node:path'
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
const here = (path) => fileURLToPath(new URL(path, import.meta.url))

function againstThePeer(makeItems, makeTexts, validate, goal) {
  const texts = makeTexts()
  const [a, b, bare] = race([ours(makeItems(), { validate }), peer(texts, validate), floor(texts)])
  return [ms(a), ms(b), ms(bare), (b / a).toFixed(1), verdict(goal, b / a >= goal)]
}

function growth(make, asSdl, options) {
  const counts = [1000, 10_000]
  const [few, many] = race(
    counts.map((count) => ours(make(count), options)),
    7,
  )
  const bare = race(
    counts.map((count) => floor(asSdl(count))),
    3,
  )
  return [
    ms(few),
    ms(many),
    bare.map(ms).join(', '),
    (many / few).toFixed(1),
    verdict(15, many / few <= 15),
  ]
}

function wholeProcess() {
  if (!process.env.SCHEMAX_CORPUS) return ['skipped without SCHEMAX_CORPUS']
  const folder = resolve(process.env.SCHEMAX_CORPUS, 'guac')
  const node =
    (...words) =>
    () =>
      execFileSync(process.execPath, words, { cwd: here('.') })
  const parseAll = `for (const file of fs.readdirSync(process.argv[1]))
    if (file.endsWith('.graphql')) require('graphql').parse(fs.readFileSync(path.join(process.argv[1], file), 'utf8'))`
  const [a, b, bare] = race(
    [
      node(here('../../dist/cli/bin.js'), 'merge', folder),
      node(here('peer-merge.cjs'), folder),
      node('-e', parseAll, folder),
    ],
    41,
  )
  return [ms(a), ms(b), ms(bare), (a / b).toFixed(2), verdict(0.8, a / b <= 0.8)]
}

const services = () => sdlServices(1000)

const TABLES = [
  {
    headings: ['Schemax', 'graphql-tools', '`parse`', 'times as fast'],
    workloads: [
      ['GitHub', () => [github], () => [github], 1.5, 2],
      ['1,000 services', services, services, 1.5, 2],
      ['GitHub with comments', () => [commentedGithub], () => [commentedGithub], 1, 1],
      ['1,000 services as pairs', () => pairServices(1000), services, 1, 1],
    ].flatMap(([name, items, texts, validated, unvalidated]) => [
      [`${name}, validated`, () => againstThePeer(items, texts, true, validated)],
      [`${name}, not validated`, () => againstThePeer(items, texts, false, unvalidated)],
    ]),
  },
  {
    headings: ['1,000', '10,000', '`parse` of each', 'times as long'],
    workloads: [
      ['Services as SDL', () => growth(sdlServices, sdlServices)],
      ['Services as pairs', () => growth(pairServices, sdlServices)],
      [
        'Services with access preserved',
        () => growth(securedServices, securedServices, { directiveConflicts: 'preserve-access' }),
      ],
    ],
  },
  {
    headings: ['Schemax', 'graphql-tools', '`parse`', 'share of the time'],
    workloads: [['The command, on GUAC', wholeProcess]],
  },
]

const [wanted = ''] = process.argv.slice(2)
const [, measure] =
  TABLES.flatMap(({ workloads }) => workloads).find(([title]) => title === wanted) ?? []

if (measure) {
  row(wanted, ...measure())
} else {
  console.log(`Node ${process.version}, graphql ${version}, ${cpus().length} × ${cpus()[0].model}`)
  for (const { headings, workloads } of TABLES) {
    console.log()
    row('workload', ...headings, 'goal')
    row(...Array(headings.length + 2).fill('---'))
    // A process each, since what V8 learns from one workload can halve the peer's speed in the next.
    for (const [title] of workloads.filter(([name]) => name.includes(wanted))) {
      execFileSync(process.execPath, [...process.execArgv, process.argv[1], title], {
        stdio: 'inherit',
      })
    }
  }
}
