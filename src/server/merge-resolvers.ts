import { createWarningLogger, LOGGER, type Logger } from '../compose/logger'
import { Report } from '../core/diagnostics/report'
import { checkOptions } from '../core/options/check'
import { collectResolvers } from '../resolvers/collect-resolvers'
import { EMPTY_OUTLINE } from '../resolvers/outline'
import { toResolverMap } from '../resolvers/to-resolver-map'
import type { ResolverMap, Untyped } from '../resolvers/types'
import { isArray } from '../util/collections'

/**
 * Merges resolver maps into one map for another server, such as Apollo Server. Throws if two maps
 * have different resolvers for the same field. A field's `hooks` and `filter` are built into its
 * functions, so they run on any server.
 */
export function mergeResolvers<Context = unknown>(
  maps: ResolverMap<Context> | readonly (ResolverMap<Context> | readonly ResolverMap<Context>[])[],
  options: {
    /** Receives the warnings about the maps, and about what their hooks and filters return. */
    logger?: Logger | undefined
  } = {},
): Record<string, Untyped> {
  checkOptions(options, { logger: LOGGER })
  const report = new Report()
  const inputs = (isArray(maps) ? maps : [maps]).map((value, index) => ({
    owner: `map ${index + 1}`,
    value,
  }))
  const merged = report.runOrThrow(() =>
    toResolverMap(
      collectResolvers({ maps: inputs }, EMPTY_OUTLINE, report),
      EMPTY_OUTLINE,
      options.logger,
      report,
    ),
  )
  createWarningLogger(options.logger)?.(report)
  return merged
}
