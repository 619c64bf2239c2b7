// The steps that the server, `glue` and `mergeResolvers` share: merge the maps, inherit from
// interfaces, and report whatever the user supplied that would never run.

import type { Report } from '../core/diagnostics/report'
import { checkBuiltSchemas } from './check-built-schemas'
import { checkGenerators } from './check-generators'
import { checkSkippedProperties } from './check-skipped-properties'
import {
  checkInterfaceResolvers,
  inheritResolvers,
  restoreInterfaceFields,
} from './inherit-resolvers'
import {
  mergeResolverMaps,
  type MergedResolvers,
  type ResolverInput,
  type WithOwner,
} from './merge-maps'
import type { SchemaOutline } from './outline'

interface ResolverSources {
  readonly maps: readonly ResolverInput[]
  /** The exports of each module, from `getOtherExports`. */
  readonly otherExports?: readonly WithOwner<object>[]
  /** The option `hooks`, as the user wrote it. */
  readonly globalHooks?: unknown
  readonly inheritResolversFromInterfaces?: boolean | undefined
}

export function collectResolvers(
  sources: ResolverSources,
  outline: SchemaOutline,
  report: Report,
): MergedResolvers {
  const { maps, otherExports = [], globalHooks } = sources
  const inherits = sources.inheritResolversFromInterfaces ?? false
  const fullOutline = inherits ? restoreInterfaceFields(outline) : outline
  const merged = mergeResolverMaps(maps, fullOutline, report)
  checkSkippedProperties(merged, { maps, otherExports, globalHooks }, fullOutline, report)
  checkGenerators(merged, globalHooks, fullOutline, report)
  if (inherits) inheritResolvers(merged, outline, report)
  checkInterfaceResolvers(merged, outline, inherits, report)
  checkBuiltSchemas(merged, outline, report)
  return merged
}
