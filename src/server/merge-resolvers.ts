import { Report } from '../core/diagnostics/report'
import { checkOptions } from '../core/options/check'
import { LOGGER, logWarnings } from '../resolvers/logging'
import { mergeResolverMaps } from '../resolvers/merge-maps'
import { NO_OUTLINE } from '../resolvers/outline'
import { toResolverMap } from '../resolvers/to-resolver-map'
import type { Logger, ResolverMap, Untyped } from '../resolvers/types'
import { isArray } from '../util/collections'

/** One resolver map for another server. Two different resolvers for one field are an error. */
export function mergeResolvers<Context = unknown>(
  maps: ResolverMap<Context> | readonly (ResolverMap<Context> | readonly ResolverMap<Context>[])[],
  options: { logger?: Logger | undefined } = {},
): Record<string, Untyped> {
  checkOptions(options, { logger: LOGGER })
  const report = new Report()
  const given = (isArray(maps) ? maps : [maps]).map((value, index) => ({
    owner: `map ${index + 1}`,
    value,
  }))
  const merged = report.runOrThrow(() =>
    toResolverMap(mergeResolverMaps(given, NO_OUTLINE, report), report),
  )
  logWarnings(options.logger, report)
  return merged
}
