import { composeOrThrow, type Composition, type Host } from '../../compose/compose'
import type { ComposeInputs } from '../../compose/inputs'
import type { Settings } from '../../compose/options'
import { groupDiagnostics } from '../../core/diagnostics/causes'
import { renderCause } from '../../core/diagnostics/render'
import { ProblemError, throwIfAny } from '../../core/diagnostics/report'
import { withRules } from '../../core/options/settings'
import { cdkLib, type Api } from './cdk-lib'
import { checkResolvers } from './check-resolvers'
import { resolversOf } from './find-resolvers'
import { contradictions, hintForModes, modesOf } from './modes'
import { toRecipe, type DefinitionOptions } from './options'
import { defuseTokens, MISFIT_OF_TOKEN, refuseHashedTokens } from './tokens'

/** What `GraphqlApi` takes as its `definition`. */
export interface ApiDefinition {
  readonly schema: { bind(api: object): { apiId: string; definition: string } }
}

/** A schema for CDK's `GraphqlApi`. It is composed for each API that takes it, with that API's modes. */
export function definition(options: DefinitionOptions): ApiDefinition {
  const recipe = toRecipe(options)
  const { config, appsync } = options
  const source =
    config === undefined ? 'the options' : appsync ? `${config} or the options` : config
  return { schema: { bind: (api) => bind(api as Api, recipe, source) } }
}

function bind(
  api: Api,
  recipe: ComposeInputs,
  source: string,
): { apiId: string; definition: string } {
  const composition = composeFor(api, recipe, source)
  const annotations = cdkLib().Annotations.of(api)
  for (const warning of groupDiagnostics(composition.run.report.diagnostics))
    annotations.addWarningV2(`schemax:${warning.code}`, defuseTokens(renderCause(warning)))
  // Resolvers come after the API, so they are sought at the synth.
  api.node.addValidation({
    validate: () =>
      groupDiagnostics(checkResolvers(resolversOf(api), composition)).map(renderCause),
  })
  return { apiId: api.apiId, definition: composition.text() }
}

function composeFor(api: Api, { calls, settings }: ComposeInputs, source: string): Composition {
  const modes = modesOf(api)
  const withModes = (own: Settings): Settings => ({ ...own, appsync: { ...own.appsync, ...modes } })
  const host: Host = {
    dialect: { prepare: refuseHashedTokens, getHint: hintForModes },
    settingsOfItem(own, { directiveConflicts = settings.directiveConflicts }) {
      // A part of the schema need not know all of the additional modes.
      const { defaultAuth } = own.appsync
      const [problem] = contradictions({ defaultAuth }, 'a Schemax among the items', modes, api)
      if (problem) throw new ProblemError(problem)
      return withModes({ ...own, directiveConflicts })
    },
  }
  throwIfAny(contradictions(settings.appsync, source, modes, api))
  const whole = withRules(withModes(settings), { ignoreRules: [MISFIT_OF_TOKEN] })
  return composeOrThrow(calls, whole, { depth: 0, composed: new Map(), host })
}
