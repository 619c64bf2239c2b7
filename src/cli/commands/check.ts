import { composeEach } from '../job/composing'
import type { Run } from '../job/job'

export const run: Run = (job, terminal) => composeEach(job.products, job, terminal).status
