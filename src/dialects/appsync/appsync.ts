// The AppSync dialect. This file connects the rest of the folder to the core's hooks, in the order
// that they run:
//
//   prepare         applies `@hidden`, `@renamed` and the default modes of source APIs
//   beforeMerge     applies `@canonical`, and preserves access
//   audit           compares each field's callers with its declared access
//   reviseProblems  replaces the validation errors of an Amplify schema with one error
//   emit            propagates auth, adapts the schema to its target, and checks it for AppSync

import { createHint, setOption } from '../../core/diagnostics/hint'
import type { DirectiveTraits } from '../../core/dialect'
import type { DialectPlugin } from '../../core/dialect-hooks'
import { createName, EMPTY } from '../../core/model/nodes'
import { getUnknownTypeName } from '../../core/validate/graphql-messages'
import { once } from '../../util/collections'
import { AccessComparer } from './access-comparer'
import { findAmplifyModels, replaceAmplifyProblems } from './amplify'
import { AccessCheck } from './audit/audit'
import type { SourceAuthByBlock } from './audit/declared-access'
import { getAuthDirectiveKey, isAuthDirective } from './auth'
import { BUILT_IN_DIRECTIVES, declareBuiltIns, getBuiltInScalars } from './built-ins'
import { applyCanonical } from './merged-api/canonical'
import { createCanonicalConflictTest } from './merged-api/canonical-conflicts'
import { keepVisibleCopies } from './merged-api/keep-visible'
import { applyHiddenAndRenamed, MERGED_API_DIRECTIVES } from './merged-api/merged-api'
import { applyNestedDefaults, applySourceAuth, checkSourceApiNames } from './merged-api/source-auth'
import { getUnknownArgumentHint, getUnknownTypeHint, isAppSyncInUse } from './name-hints'
import type { AppSyncSettings } from './options'
import { preserveAccess } from './preserve-access'
import { propagateAuth } from './propagate-auth'
import { checkSize } from './target/check-size'
import { dropUnparsableEnumComments } from './target/enum-comments'
import { applyTarget, runsAppSyncChecks } from './target/target'

const DIRECTIVE_TRAITS: ReadonlyMap<string, DirectiveTraits> = new Map(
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

const CANONICAL_HINT = createHint`One of the copies is marked @canonical. To let that copy win, as it does in a Merged API, ${setOption('mergedApi', true, 'appsync')}.`

/** Creates the AppSync dialect. It keeps state between its hooks, so each run needs a new one. */
export function createAppSyncDialect(settings: AppSyncSettings): DialectPlugin {
  const {
    target,
    deployment,
    isForAppSync,
    appsync: { defaultAuth, mergedApi = false, sourceAuth: modeBySourceApi = {} },
  } = settings
  const scalars = getBuiltInScalars(isForAppSync)
  const comparer = new AccessComparer(settings.appsync)
  const sourceApiNames = Object.keys(modeBySourceApi)

  // The hooks replace these values once the schema is known.
  let isAmplifySchema = false
  let sourceAuth: SourceAuthByBlock = new Map()
  let isInUse = (): boolean => false
  let isCanonicalConflict = createCanonicalConflictTest([])

  return {
    hasLocalNames: mergedApi || sourceApiNames.length > 0,
    getDirectiveTraits: (name) => {
      const traits = DIRECTIVE_TRAITS.get(name)
      return traits && mergedApi && MERGED_API_DIRECTIVES.includes(name)
        ? { ...traits, isRemoved: true }
        : traits
    },
    isBuiltIn: (key) =>
      key.startsWith('@') ? DIRECTIVE_TRAITS.has(key.slice(1)) : scalars.has(key),
    getSuggestedNames: () =>
      isInUse()
        ? [...scalars, ...Array.from(DIRECTIVE_TRAITS.keys(), (name) => `@${name}`)]
        : EMPTY,
    declareBuiltIns: (definitions) => declareBuiltIns(definitions, isForAppSync),
    // Amplify's transformer generates the query root.
    checksQueryRoot: () => isAmplifySchema || runsAppSyncChecks(settings),
    getHint(problem) {
      const unknownType = getUnknownTypeName(problem.message)
      if (unknownType !== undefined && isInUse())
        return getUnknownTypeHint(unknownType, problem, isForAppSync)
      if (!mergedApi && problem.code.endsWith('-conflict') && isCanonicalConflict(problem))
        return CANONICAL_HINT
      return getUnknownArgumentHint(problem.message)
    },

    prepare(writtenBlocks, run) {
      isInUse = once(() => isAppSyncInUse(writtenBlocks, settings))
      const blocks = mergedApi ? applyHiddenAndRenamed(writtenBlocks, run) : writtenBlocks
      if (sourceApiNames.length > 0 && !deployment?.unknownSchema) {
        checkSourceApiNames(writtenBlocks, sourceApiNames, run.report)
        sourceAuth = applySourceAuth(blocks, modeBySourceApi, run, comparer)
      }
      return blocks
    },
    beforeMerge(inputGroups, run) {
      const groups = mergedApi
        ? inputGroups.map((group) => applyCanonical(group, run))
        : inputGroups
      if (!mergedApi) keepVisibleCopies(groups, run.directiveMoves)
      if (defaultAuth)
        sourceAuth = new Map([
          ...sourceAuth,
          ...applyNestedDefaults(groups, defaultAuth, run, comparer),
        ])
      preserveAccess(groups, run, comparer, sourceAuth)
      isCanonicalConflict = createCanonicalConflictTest(groups)
      return groups
    },
    createAuditChecks: (run) => [
      new AccessCheck(run, comparer, sourceAuth, deployment?.isUploadedAsWritten ?? false),
    ],
    reviseProblems(problems, definitions, run) {
      const models = findAmplifyModels(definitions, run)
      isAmplifySchema = models.length > 0
      return replaceAmplifyProblems(problems, models, run)
    },
    emit(definitions, run, finish) {
      if (settings.appsync.propagateAuth) propagateAuth(definitions, settings, run.report)
      const output = finish(applyTarget(definitions, settings, run))
      if (target === 'appsync') dropUnparsableEnumComments(output.definitions)
      checkSize(output, settings, run)
      return output
    },
  }
}
