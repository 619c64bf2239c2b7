import { composeEach } from '../composing'
import type { Run } from '../job'

export const run: Run = (job, terminal) => composeEach(job.products, job, terminal).status
