import { loadSources, type Job } from '../job/job'
import type { Terminal } from '../terminal/terminal'
import { beforeOf, formerProject, type Before } from './former-project'
import { GIT, loadRevision } from './revision'

export async function loadBefore(
  source: string,
  { project }: Job,
  terminal: Terminal,
): Promise<Before> {
  if (source.startsWith(GIT)) return loadRevision(source, project, terminal)
  const former = formerProject(project, source, project.cwd)
  return beforeOf(former, await loadSources(former, terminal))
}
