import { compose, type Composition } from '../compose'
import type { Job, Run } from './job'
import { deliver } from './output'
import { OK } from './status'
import { statusOf } from './terminal'

/**
 * Makes a command that composes the sources, reports on them and, if they hold no error, delivers
 * what `render` makes of them.
 */
export function composing(
  render: (composition: Composition, job: Job) => string | Promise<string>,
): Run {
  return async (job, terminal) => {
    const composition = compose([job.fragments], job.settings)
    const { diagnostics } = composition.run.report
    terminal.report(diagnostics)
    const status = statusOf(diagnostics)
    return status === OK ? deliver(await render(composition, job), job.output, job.flags) : status
  }
}
