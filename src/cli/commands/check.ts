import { compose } from '../../compose'
import type { Run } from '../job'
import { statusOf } from '../terminal'

export const run: Run = ({ fragments, settings }, terminal) => {
  const { diagnostics } = compose([fragments], settings).run.report
  terminal.report(diagnostics)
  return statusOf(diagnostics)
}
