// `schemax check` composes every output that `merge` would write, and only reports the diagnostics.

import { composeOutputs } from '../job/compose-job'
import type { RunCommand } from '../job/job'

export const run: RunCommand = (job, terminal) => composeOutputs(job, terminal).status
