import { Kind } from 'graphql/language/kinds'
import type { Code } from '../core/diagnostics/codes'
import { isError, type Diagnostic } from '../core/diagnostics/diagnostic'
import { recallHint } from '../core/diagnostics/hint'
import type { FragmentSource, Origin } from '../core/diagnostics/origin'
import type { Problem } from '../core/diagnostics/report'
import type { NestedResult } from '../core/model/nesting'
import type { Declaration, Definition } from '../core/model/nodes'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { toDocumentNode } from '../core/print/document'
import { rememberNodeMetadata } from '../core/read/document/node-metadata'
import { memoize, uniqueBy } from '../util/collections'
import { compose, type Composition, type HostedNesting } from './compose'
import type { ComposeInputs } from './inputs'
import type { ComposeOptions } from './options'

/** A nested instance is only part of a schema, so validation and the target are left to the outer one. */
export function composeNested(
  { calls, settings }: ComposeInputs,
  givenOptions: ComposeOptions,
  nesting: HostedNesting,
): NestedResult {
  const { style = 'default' } = givenOptions
  const own = { ...settings, validate: false, target: undefined, style }
  return toNestedResult(
    compose(calls, nesting.host?.settingsOfItem(own, givenOptions) ?? own, nesting),
  )
}

/** Turns a nested instance's composition into what the outer run reads. Locations are preserved. */
function toNestedResult({ definitions, omitted, run }: Composition): NestedResult {
  // The inner fragments still appear in locations, but the outer rules see them as one fragment.
  const flatten = memoize((source: FragmentSource): FragmentSource => ({
    ...source,
    parent: undefined,
  }))
  const flattenOrigin = memoize((origin: Origin): Origin => ({
    ...origin,
    source: flatten(origin.source),
  }))
  const document = toDocumentNode(
    definitions.filter((node) => !isImpliedSchemaBlock(node)),
    (copy, node) => {
      const { origin, offset, comments } = node as Declaration
      rememberNodeMetadata(copy, { origin: origin && flattenOrigin(origin), offset, comments })
    },
  )
  const diagnostics = uniqueBy(run.report.diagnostics, (found) => JSON.stringify(found))
  return {
    document,
    omitted,
    errors: diagnostics.filter(isError).map(toProblem),
    warnings: diagnostics.filter((found) => !isError(found)).map(toProblem),
  }
}

/**
 * A generated `schema` block must not reach the outer run. There it would stop another fragment's
 * `Mutation` from becoming a root.
 */
function isImpliedSchemaBlock({ kind, origin, operationTypes = [] }: Definition): boolean {
  return (
    kind === Kind.SCHEMA_DEFINITION &&
    !origin &&
    operationTypes.every(({ operation, type }) => DEFAULT_ROOTS.get(operation) === type.name.value)
  )
}

function toProblem(diagnostic: Diagnostic): Problem {
  const { code, message, locations } = diagnostic
  const at = locations.map((location) => ({
    origin: { source: { name: location.source, relocate: () => location } },
  }))
  return { code: code as Code, message, hint: recallHint(diagnostic), at }
}
