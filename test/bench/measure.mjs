import { execFileSync } from 'node:child_process'
import { Schemax } from 'schemax'

/** Includes the work of the garbage collector's threads, and leaves out that of other processes. */
function getCpuTime() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** Returns the median milliseconds of each task. Each round runs every task once, in a random order. */
export async function race(tasks, { rounds = 15, warmUps = 3, getTime = getCpuTime } = {}) {
  const times = tasks.map(() => [])
  for (let round = 0; round < warmUps + rounds; round++) {
    for (const index of shuffle([...tasks.keys()])) {
      const start = getTime()
      await tasks[index]()
      if (round >= warmUps) times[index].push(getTime() - start)
    }
  }
  return times.map(median)
}

/** Like `race`, but each task is a list of arguments for a new Node process, timed by the clock. */
export function raceProcesses(argumentLists) {
  const cwd = new URL('.', import.meta.url)
  return race(
    argumentLists.map((args) => () => execFileSync(process.execPath, args, { cwd })),
    { rounds: 31, warmUps: 1, getTime: () => performance.now() },
  )
}

/**
 * Returns the times of a small task and of a task with ten times the input. Each round runs the small
 * task ten times, because the median of single short runs would leave out the garbage collector's pauses.
 */
export async function raceSizes(small, large) {
  const repeatSmall = async () => {
    for (let run = 0; run < 10; run++) await small()
  }
  const [tenSmall, oneLarge] = await race([repeatSmall, large], { warmUps: 1 })
  return [tenSmall / 10, oneLarge]
}

function shuffle(items) {
  return items
    .map((item) => ({ item, rank: Math.random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item)
}

export const median = (all) => all.toSorted((a, b) => a - b)[all.length >> 1]

/** A task. Counting the bytes flattens the text, as writing it anywhere would. */
export const composing = (defs, options) => () =>
  Buffer.byteLength(new Schemax({ defs, ...options }).toString())

export const ms = (time) => `${time.toFixed(0)} ms`

export const getPeakMemory = () => `${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MB`

const verdict = (goal, isMet) => `${goal}: ${isMet ? 'met' : 'MISSED'}`

/** Two cells: a figure, and how it compares with its goal. */
export const atLeast = (goal, figure, digits = 1) => [
  figure.toFixed(digits),
  verdict(goal, figure >= goal),
]
export const atMost = (goal, figure, digits = 1) => [
  figure.toFixed(digits),
  verdict(goal, figure <= goal),
]
