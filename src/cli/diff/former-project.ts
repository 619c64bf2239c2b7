import { Report } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { withDefs, type Project } from '../../files/config/project'
import { existingPath } from '../../files/find/find-files'
import { fragmentsIn } from '../../files/gather'
import { statOf } from '../../files/paths'
import type { LoadedFile } from '../../files/read/load-files'
import type { Checkout } from './checkout'

/** The former schema's fragments. */
export interface Before {
  readonly fragments: readonly LoadedFragment[]
  /** Its path in the working tree, if it is one file. */
  readonly file: string | undefined
}

/** Today's config, for other sources. A file that is named is read whatever is ignored. */
export function formerProject(
  { config, ignored, search }: Project,
  source: string,
  cwd: string,
  checkout?: Checkout,
): Project {
  const named = fileOf(source, cwd)
  const isIgnored = (path: string): boolean =>
    path !== named && search.isIgnored(checkout?.todayOf(path) ?? path)
  const excluded = new Set(
    Array.from(search.excluded ?? [], (path) => checkout?.thenOf(path) ?? path),
  )
  return {
    config: { ...config, values: {} },
    cwd,
    sources: [source],
    ignored,
    search: { ...search, cwd, isIgnored, excluded, skipped: [], report: new Report() },
  }
}

export function beforeOf(former: Project, loaded: readonly LoadedFile[]): Before {
  const fragments = withDefs(fragmentsIn(former, loaded), former.config)
  return { fragments, file: fileOf(former.sources[0] ?? '', former.cwd) }
}

function fileOf(source: string, cwd: string): string | undefined {
  const path = existingPath(source, cwd)
  return path !== undefined && !statOf(path)?.isDirectory() ? path : undefined
}
