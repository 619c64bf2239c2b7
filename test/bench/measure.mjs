import { Schemax } from 'schemax'

/** The median milliseconds of each task. They take turns, and each round starts with the next. */
export async function race(tasks, { runs = 15, warmUps = 3 } = {}) {
  const times = tasks.map(() => [])
  for (let round = 0; round < warmUps + runs; round++) {
    for (let turn = 0; turn < tasks.length; turn++) {
      const index = (turn + round) % tasks.length
      const start = performance.now()
      await tasks[index]()
      if (round >= warmUps) times[index].push(performance.now() - start)
    }
  }
  return times.map(median)
}

export const median = (all) => all.toSorted((a, b) => a - b)[all.length >> 1]

/** A task. Counting the bytes flattens the text, as writing it anywhere would. */
export const composing = (defs, options) => () =>
  Buffer.byteLength(new Schemax({ defs, ...options }).toString())

export const ms = (time) => `${time.toFixed(0)} ms`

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
