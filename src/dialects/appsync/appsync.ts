import type { Dialect, DirectiveTraits } from '../../core/dialect'
import { once } from '../../util/collections'
import { nameNode, NONE } from '../../core/model/nodes'
import { unknownTypeIn } from '../../core/validate/graphql-messages'
import { AccessComparer } from './access-comparer'
import { audit } from './audit/audit'
import type { SourceAuth } from './audit/claims'
import { isAuth, useKey } from './auth'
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
      keyOfUse: useKey,
      decidesAccess: isAuth({ name: nameNode(name) }),
    },
  ]),
)

const APPLY_CANONICAL =
  'One side is @canonical. To let it win, as in a Merged API, set appsync: { mergedApi: true }.'

/** AWS AppSync: its built-ins, who may read what, Merged APIs, and the targets. */
export function appSync(settings: AppSyncSettings): Partial<Dialect> {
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
    traitsOf: (name) => TRAITS.get(name),
    supplies: (key) => (key.startsWith('@') ? TRAITS.has(key.slice(1)) : scalars.has(key)),
    keysToSuggest: () =>
      isInUse() ? [...scalars, ...Array.from(TRAITS.keys(), (name) => `@${name}`)] : NONE,
    declare: (definitions) => declareBuiltIns(definitions, isForAppSync),
    judgesQueryRoot: () => target === 'appsync',
    hintFor(fault) {
      const unknown = unknownTypeIn(fault.message)
      if (unknown !== undefined && isInUse())
        return hintForUnknownType(unknown, fault, isForAppSync)
      return !mergedApi && fault.code.endsWith('-conflict') && involvesCanonical(fault)
        ? APPLY_CANONICAL
        : undefined
    },

    prepare(written, run) {
      isInUse = once(() => isAppSyncInUse(written, settings))
      const parts = mergedApi ? applyMergedApi(written, run.report) : written
      if (sourceApis.length === 0) return parts
      checkSourceNames(written, sourceApis, run.report)
      sourceAuth = applySourceAuth(parts, modes, run, access)
      return parts
    },
    beforeMerge(ruled, run) {
      const groups = mergedApi ? ruled.map((group) => applyCanonical(group, run)) : ruled
      if (!mergedApi) keepVisibleCopies(groups, run.moves)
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
