import { readFileSync } from 'node:fs'
import { nameOf, reasonOf, statOf } from '../../files/paths'
import { formatList } from '../../util/text'
import type { Flags } from '../flags'
import { CommandError, OK, PROBLEM, type Status } from '../status'
import { firstDifference } from './first-difference'
import { writeAll, type Write } from './write-files'

/** With no path, it goes to standard output. */
export interface Result {
  readonly text: string
  readonly path: string | undefined
}

/** Prints results, writes them to their files, or with `--check` compares them with those. */
export function deliver(results: readonly Result[], { check = false }: Flags): Status {
  if (check && results.every(({ path }) => path === undefined))
    throw new CommandError('--check needs a file to compare with. Name it with -o.')
  const stale = results
    .flatMap(({ text, path }): Write[] =>
      path === undefined ? [] : [{ path, text, old: contentOf(path, check) }],
    )
    .filter(({ text, old }) => !old?.equals(Buffer.from(text)))
  if (check) {
    if (stale.length > 0) throw staleError(stale)
    return OK
  }
  writeAll(stale, (path, error) => cannotBe('written', path, error))
  for (const { text, path } of results) if (path === undefined) process.stdout.write(text)
  return OK
}

function contentOf(path: string, check: boolean): Buffer | undefined {
  try {
    return statOf(path)?.isFile() ? readFileSync(path) : undefined
  } catch (error) {
    throw cannotBe(check ? 'read' : 'written', path, error)
  }
}

function cannotBe(verb: string, path: string, error: unknown): CommandError {
  return new CommandError(
    `The output ${nameOf(path, process.cwd())} cannot be ${verb}: ${reasonOf(error)}.`,
  )
}

function staleError(stale: readonly Write[]): CommandError {
  const states = stale.map(
    ({ path }) => `${nameOf(path, process.cwd())} is ${statOf(path) ? 'out of date' : 'missing'}`,
  )
  const differing = stale.find(({ old }) => old)
  return new CommandError(
    `${formatList(states, Infinity)}. Run the same command without --check.`,
    PROBLEM,
    differing && firstDifference(String(differing.old), differing.text),
  )
}
