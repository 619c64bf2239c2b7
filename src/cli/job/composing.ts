import { compose, type Composition } from '../../compose/compose'
import type { Settings } from '../../compose/options'
import { uniqueBy } from '../../util/collections'
import { deliver } from '../output/deliver'
import { OK, type Status } from '../status'
import { statusOf, type Terminal } from '../terminal/terminal'
import type { Job, Run } from './job'

/** Composes the sources with each of some settings, and reports what any of those runs finds. */
export function composeEach<Wish extends { readonly settings: Settings }>(
  wishes: readonly Wish[],
  { fragments }: Job,
  terminal: Terminal,
): { status: Status; composed: (Wish & { composition: Composition })[] } {
  const composed = wishes.map((wish) => ({
    ...wish,
    composition: compose([fragments], wish.settings),
  }))
  const all = composed.flatMap(({ composition }) => composition.run.report.diagnostics)
  const diagnostics = composed.length > 1 ? uniqueBy(all, (one) => JSON.stringify(one)) : all
  terminal.report(diagnostics)
  return { status: statusOf(diagnostics), composed }
}

/** Makes a command that delivers what `render` makes of the composed sources, if they hold no error. */
export function composing(
  render: (composition: Composition, job: Job) => string | Promise<string>,
): Run {
  return async (job, terminal) => {
    const { status, composed } = composeEach([job], job, terminal)
    if (status !== OK) return status
    const results = composed.map(async ({ composition, output }) => ({
      text: await render(composition, job),
      path: output,
    }))
    return deliver(await Promise.all(results), job.flags)
  }
}
