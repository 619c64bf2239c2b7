import { compose, composeOrThrow, type Host, type HostedNesting } from '../../compose/compose'
import type { ComposeInputs } from '../../compose/inputs'
import type { Settings } from '../../compose/options'
import type { Code } from '../../core/diagnostics/codes'
import { isError } from '../../core/diagnostics/diagnostic'
import { groupDiagnostics } from '../../core/diagnostics/group-diagnostics'
import { renderDiagnostic } from '../../core/diagnostics/render'
import { ProblemError, Report, throwIfAny } from '../../core/diagnostics/report'
import { withRules } from '../../core/options/settings'
import {
  applyModes,
  findModeMismatches,
  findUnresolvedModes,
  getModeHint,
} from '../../deployment/checks/modes'
import {
  checkDuplicateResolvers,
  checkResolversAgainstSchema,
  createResolverTest,
} from '../../deployment/checks/resolvers'
import type { ApiModes } from '../../deployment/description'
import type { DeploymentFacts } from '../../dialects/appsync/options'
import { loadCdkLib, type Api } from './cdk-lib'
import { describeModes, describeResolvers } from './describe-api'
import { loadComposeInputs, type DefinitionOptions } from './options'
import { INVALID_NUMBER_TOKEN_MESSAGE, maskTokens, reportTokensInHashedTypes } from './tokens'

/** These warnings do not apply to a field that has a resolver, so they wait until synthesis. */
const DEFERRED_CODES: readonly Code[] = ['groups-need-resolver', 'unmatched-subscription-argument']

/** The value that CDK's `GraphqlApi` takes as its `definition`. */
export interface ApiDefinition {
  /** CDK reads the schema from this object. */
  readonly schema: {
    /** Composes the schema for one API. CDK calls this method when it creates the API. */
    bind(api: object): {
      /** The ID of the API. */
      apiId: string
      /** The composed schema, as SDL. */
      definition: string
    }
  }
}

/**
 * Returns a schema definition for CDK's `GraphqlApi`. The files are loaded at once, but the schema
 * is composed separately for each API that uses the definition, with that API's auth modes.
 *
 * @example
 * new GraphqlApi(stack, 'Api', { name: 'shop', definition: definition({ sources: 'services' }) })
 */
export function definition(options: DefinitionOptions): ApiDefinition {
  const inputs = loadComposeInputs(options)
  const modesSource = describeModesSource(options)
  return { schema: { bind: (api) => bindToApi(api as Api, inputs, modesSource) } }
}

/** Says where the user may have set auth modes, for the error when they differ from the API's. */
function describeModesSource({ config, appsync }: DefinitionOptions): string {
  if (config === undefined) return 'the options'
  return appsync ? `${config} or the options` : config
}

/** CDK calls this from the constructor of `GraphqlApi`. */
function bindToApi(
  api: Api,
  { calls, settings }: ComposeInputs,
  modesSource: string,
): { apiId: string; definition: string } {
  const modes = describeModes(api)
  throwIfAny(findModeMismatches(settings.appsync, modes, modesSource))

  // Resolvers are created after the API, so this run knows of none.
  let dependsOnResolvers = false
  const hasNoResolverYet = (): boolean => {
    dependsOnResolvers = true
    return false
  }
  const composition = composeOrThrow(
    calls,
    ...configureRun(settings, modes, hasNoResolverYet, DEFERRED_CODES),
  )
  const { report: schemaReport } = composition.run
  for (const problem of Object.values(findUnresolvedModes(settings.appsync, modes)))
    schemaReport.warn(problem)
  schemaReport.throwErrors()
  showWarnings(api, schemaReport, settings)

  const validate = (): string[] => {
    const resolvers = describeResolvers(api)
    const report = new Report(composition.settings)
    checkDuplicateResolvers(resolvers, report)
    checkResolversAgainstSchema(resolvers, composition.definitions, composition.omitted, report)
    // A second run finds the warnings that the first run could not give without the resolvers.
    // They are only advice, so adding a resolver does not make an app fail `strict`.
    if (dependsOnResolvers) {
      const hasResolver = createResolverTest(resolvers)
      const { run } = compose(
        calls,
        ...configureRun({ ...settings, strict: false }, modes, hasResolver),
      )
      const shown = new Set(schemaReport.diagnostics.map(({ message }) => message))
      for (const diagnostic of run.report.diagnostics)
        if (!shown.has(diagnostic.message)) report.diagnostics.push(diagnostic)
    }
    const errors = report.diagnostics.filter(isError)
    if (errors.length === 0) showWarnings(api, report, settings)
    return groupDiagnostics(errors).map(renderDiagnostic)
  }
  api.node.addValidation({ validate })
  return { apiId: api.apiId, definition: composition.getText() }
}

function showWarnings(api: Api, report: Report, { logWarnings }: Settings): void {
  const annotations = loadCdkLib().Annotations.of(api)
  for (const warning of groupDiagnostics(report.diagnostics))
    annotations.addWarningV2(`schemax:${warning.code}`, maskTokens(renderDiagnostic(warning)))
  logWarnings?.(report)
}

/** Returns the arguments of `compose` that give the API's facts to a run and its nested runs. */
function configureRun(
  settings: Settings,
  modes: ApiModes,
  hasResolver: DeploymentFacts['hasResolver'],
  ignoredCodes: readonly Code[] = [],
): [Settings, HostedNesting] {
  const applyApi = (base: Settings): Settings => ({
    ...withRules(base, { ignoreRules: ignoredCodes }),
    appsync: applyModes(base.appsync, modes),
    deployment: { hasResolver, hasUnknownModes: false },
  })
  const host: Host = {
    dialect: {
      prepare: reportTokensInHashedTypes,
      getHint: (problem) => getModeHint(problem, "the API's authorizationConfig"),
    },
    settingsOfItem(nestedSettings, { directiveConflicts = settings.directiveConflicts }) {
      // A nested `Schemax` is only a part of the schema and may not list every additional mode, so
      // only its default mode has to match.
      const { defaultAuth } = nestedSettings.appsync
      const [problem] = findModeMismatches({ defaultAuth }, modes, 'a Schemax among the items')
      if (problem) throw new ProblemError(problem)
      return applyApi({ ...nestedSettings, directiveConflicts })
    },
  }
  return [
    withRules(applyApi(settings), { ignoreRules: [INVALID_NUMBER_TOKEN_MESSAGE] }),
    { depth: 0, composed: new Map(), host },
  ]
}
