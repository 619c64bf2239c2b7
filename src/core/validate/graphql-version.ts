import { versionInfo } from 'graphql/version'

/**
 * For each major version of graphql-js, the latest minor version that the quick check has been
 * tested against. Run test/properties/validation.test.ts on a new version before you add it here.
 */
const LATEST_TESTED_MINOR = new Map([
  [16, 15],
  [17, 1],
])

/** A newer version of graphql-js may have rules that the quick check does not know. */
export function isTestedVersion(): boolean {
  const { major, minor, preReleaseTag } = versionInfo
  return !preReleaseTag && minor <= (LATEST_TESTED_MINOR.get(major) ?? -1)
}

/**
 * Version 17 also rejects invalid default values, one type as the root of two operations, and a
 * deprecated field that implements an interface field which is not deprecated.
 */
export const HAS_V17_RULES = versionInfo.major >= 17
