import { createHint, setOption } from '../../core/diagnostics/hint'
import type { DirectiveTraits } from '../../core/dialect'
import { type DialectPlugin } from '../../core/dialect-hooks'
import { createName, EMPTY } from '../../core/model/nodes'
import { unknownTypeIn } from '../../core/validate/graphql-messages'
import { once } from '../../util/collections'
import { AccessComparer } from './access-comparer'
import { audit } from './audit/audit'
import type { SourceAuth } from './audit/claims'
import { getAuthDirectiveKey, isAuthDirective } from './auth'
import { BUILT_IN_DIRECTIVES, builtInScalars, declareBuiltIns } from './built-ins'
import { applyCanonical } from './merged-api/canonical'
import { canonicalConflictsIn } from './merged-api/canonical-conflicts'
import { keepVisibleCopies } from './merged-api/keep-visible'
import { applyMergedApi } from './merged-api/merged-api'
import { applySourceAuth, checkSourceNames } from './merged-api/source-auth'
import { hintForUnknownType, isAppSyncInUse } from './name-hints'
import type { AppSyncSettings } from './options'
import { preserveAccess } from './preserve-access'
import { checkSize } from './target/check-size'
import { applyTarget } from './target/target'

const TRAITS: ReadonlyMap<string, DirectiveTraits> = new Map(
  Array.from(BUILT_IN_DIRECTIVES, ([name, { locations }]) => [
    name,
    {
      repeatable: false,
      locations,
      getKey: getAuthDirectiveKey,
      decidesAccess: isAuthDirective({ name: createName(name) }),
    },
  ]),
)

const APPLY_CANONICAL = createHint`One side is @canonical. To let it win, as in a Merged API, ${setOption('mergedApi', true, 'appsync')}.`

/** AWS AppSync: its built-ins, who may read what, Merged APIs, and the targets. */
export function appSync(settings: AppSyncSettings): DialectPlugin {
  const {
    target,
    isForAppSync,
    appsync: { defaultAuth, mergedApi = false, sourceAuth: modes = {} },
  } = settings
  const scalars = builtInScalars(isForAppSync)
  const access = new AccessComparer(defaultAuth)
  const sourceApis = Object.keys(modes)
  let sourceAuth: SourceAuth = new Map()
  let isInUse = (): boolean => false
  let involvesCanonical = canonicalConflictsIn([])

  return {
    hasLocalNames: mergedApi || sourceApis.length > 0,
    getDirectiveTraits: (name) => TRAITS.get(name),
    isBuiltIn: (key) => (key.startsWith('@') ? TRAITS.has(key.slice(1)) : scalars.has(key)),
    getSuggestedNames: () =>
      isInUse() ? [...scalars, ...Array.from(TRAITS.keys(), (name) => `@${name}`)] : EMPTY,
    declareBuiltIns: (definitions) => declareBuiltIns(definitions, isForAppSync),
    checksQueryRoot: () => target === 'appsync',
    getHint(problem) {
      const unknown = unknownTypeIn(problem.message)
      if (unknown !== undefined && isInUse())
        return hintForUnknownType(unknown, problem, isForAppSync)
      return !mergedApi && problem.code.endsWith('-conflict') && involvesCanonical(problem)
        ? APPLY_CANONICAL
        : undefined
    },

    prepare(written, run) {
      isInUse = once(() => isAppSyncInUse(written, settings))
      const blocks = mergedApi ? applyMergedApi(written, run.report) : written
      if (sourceApis.length === 0) return blocks
      checkSourceNames(written, sourceApis, run.report)
      sourceAuth = applySourceAuth(blocks, modes, run, access)
      return blocks
    },
    beforeMerge(ruled, run) {
      const groups = mergedApi ? ruled.map((group) => applyCanonical(group, run)) : ruled
      if (!mergedApi) keepVisibleCopies(groups, run.directiveMoves)
      preserveAccess(groups, run, access, sourceAuth)
      involvesCanonical = canonicalConflictsIn(groups)
      return groups
    },
    audit(merged, run) {
      audit(merged, run, access, sourceAuth)
    },
    emit(definitions, run, finish) {
      const output = finish(applyTarget(definitions, settings, run))
      checkSize(output, settings, run)
      return output
    },
  }
}
