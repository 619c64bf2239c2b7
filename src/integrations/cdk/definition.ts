import { composeOrThrow, type Composition, type Host } from '../../compose/compose'
import type { ComposeInputs } from '../../compose/inputs'
import type { Settings } from '../../compose/options'
import { groupDiagnostics } from '../../core/diagnostics/group-diagnostics'
import { renderDiagnostic } from '../../core/diagnostics/render'
import { ProblemError, throwIfAny } from '../../core/diagnostics/report'
import { withRules } from '../../core/options/settings'
import { loadCdkLib, type Api } from './cdk-lib'
import { findUnknownResolvers } from './check-resolvers'
import { findResolvers } from './find-resolvers'
import { findModeMismatches, getAuthModeHint, getAuthModes } from './modes'
import { loadComposeInputs, type DefinitionOptions } from './options'
import { INVALID_NUMBER_TOKEN_MESSAGE, maskTokens, reportTokensInHashedTypes } from './tokens'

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
  inputs: ComposeInputs,
  modesSource: string,
): { apiId: string; definition: string } {
  const composition = composeForApi(api, inputs, modesSource)
  const annotations = loadCdkLib().Annotations.of(api)
  for (const warning of groupDiagnostics(composition.run.report.diagnostics))
    annotations.addWarningV2(`schemax:${warning.code}`, maskTokens(renderDiagnostic(warning)))
  inputs.settings.logWarnings?.(composition.run.report)
  // Resolvers are created after the API, so they are checked later, when the app is synthesized.
  api.node.addValidation({
    validate: () =>
      groupDiagnostics(findUnknownResolvers(findResolvers(api), composition)).map(renderDiagnostic),
  })
  return { apiId: api.apiId, definition: composition.getText() }
}

function composeForApi(
  api: Api,
  { calls, settings }: ComposeInputs,
  modesSource: string,
): Composition {
  const apiModes = getAuthModes(api)
  const applyApiModes = (base: Settings): Settings => ({
    ...base,
    appsync: { ...base.appsync, ...apiModes },
  })
  const host: Host = {
    dialect: { prepare: reportTokensInHashedTypes, getHint: getAuthModeHint },
    settingsOfItem(nestedSettings, { directiveConflicts = settings.directiveConflicts }) {
      // A nested `Schemax` is only a part of the schema and may not list every additional mode, so
      // only its default mode has to match.
      const { defaultAuth } = nestedSettings.appsync
      const [problem] = findModeMismatches(
        { defaultAuth },
        'a Schemax among the items',
        apiModes,
        api,
      )
      if (problem) throw new ProblemError(problem)
      return applyApiModes({ ...nestedSettings, directiveConflicts })
    },
  }
  throwIfAny(findModeMismatches(settings.appsync, modesSource, apiModes, api))
  const apiSettings = withRules(applyApiModes(settings), {
    ignoreRules: [INVALID_NUMBER_TOKEN_MESSAGE],
  })
  return composeOrThrow(calls, apiSettings, { depth: 0, composed: new Map(), host })
}
