import { versionInfo } from 'graphql/version'

/** The last minor version of each major that the quick check's property test has run on. */
const TESTED = new Map([
  [16, 15],
  [17, 1],
])

export function isTestedVersion(): boolean {
  const { major, minor, preReleaseTag } = versionInfo
  return !preReleaseTag && minor <= (TESTED.get(major) ?? -1)
}

/** Version 17 also judges defaults, deprecated implementations and roots that are one type. */
export const HAS_RULES_OF_17 = versionInfo.major >= 17
