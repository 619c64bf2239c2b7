// A schema with Amplify's `@model` is input for Amplify's transformer. The transformer generates the
// operations and turns `@auth` into resolvers and AppSync directives, so AppSync never runs this text.

import { createHint, ignoreRule, type Hint } from '../../core/diagnostics/hint'
import { toSchemaxError, type Problem } from '../../core/diagnostics/report'
import {
  EMPTY,
  findDirective,
  getDefinitionKey,
  isObjectType,
  type Definition,
} from '../../core/model/nodes'
import type { Run } from '../../core/run'
import { getUnknownDirectiveName, getUnknownTypeName } from '../../core/validate/graphql-messages'

const MODEL_ARGUMENTS: ReadonlySet<string> = new Set([
  'queries',
  'mutations',
  'subscriptions',
  'timestamps',
])

/** The directives of both versions of the transformer. */
const AMPLIFY_DIRECTIVES: ReadonlySet<string> = new Set([
  'auth',
  'belongsTo',
  'connection',
  'conversation',
  'default',
  'function',
  'generation',
  'hasMany',
  'hasOne',
  'http',
  'index',
  'key',
  'manyToMany',
  'mapsTo',
  'model',
  'predictions',
  'primaryKey',
  'refersTo',
  'searchable',
  'sql',
  'validate',
  'versioned',
])

/** Types that the transformer provides or generates, such as `ModelPostConnection`. */
const AMPLIFY_TYPE = /^(?:AuthRule|ModelSortDirection|Model\w+(?:Connection|Input))$/

const COMPILED_SCHEMA_HINT =
  'Use the schema that Amplify compiles, which is usually amplify/backend/api/<name>/build/schema.graphql.'

/** Returns the types with `@model` if the schema is for Amplify's transformer, and otherwise none. */
export function findAmplifyModels(definitions: readonly Definition[], run: Run): Definition[] {
  const models = definitions.filter((type) => isObjectType(type) && findDirective(type, 'model'))
  if (!models.some(hasAmplifyArguments) || run.dialect.isBuiltIn('@model')) return []
  const isDeclared = definitions.some((node) => getDefinitionKey(node) === '@model')
  return isDeclared ? [] : models
}

function hasAmplifyArguments(model: Definition): boolean {
  const given = findDirective(model, 'model')?.arguments ?? EMPTY
  return given.every(({ name }) => MODEL_ARGUMENTS.has(name.value))
}

/**
 * Replaces the validation errors about Amplify's names with one error. If ignore rules silence all
 * of those errors, nothing is replaced, so that such rules keep working.
 */
export function replaceAmplifyProblems(
  problems: readonly Problem[],
  models: readonly Definition[],
  { report }: Run,
): readonly Problem[] {
  if (models.length === 0) return problems
  if (!problems.some((problem) => isAboutAmplifyName(problem) && !report.isIgnored(problem)))
    return problems
  const replacement = createAmplifyProblem(
    models,
    createHint`To merge or compare the files as they are, add ${ignoreRule('amplify-schema')}.`,
  )
  const others = problems.filter((problem) => !isAboutAmplifyName(problem))
  // Other unknown directives may belong to custom transformers. They only matter to a user who
  // chooses to go on with this schema.
  if (report.isIgnored(replacement)) return [replacement, ...others]
  return [replacement, ...others.filter(({ message }) => !getUnknownDirectiveName(message))]
}

function isAboutAmplifyName({ message }: Problem): boolean {
  return (
    AMPLIFY_DIRECTIVES.has(getUnknownDirectiveName(message) ?? '') ||
    AMPLIFY_TYPE.test(getUnknownTypeName(message) ?? '')
  )
}

/**
 * Returns the error for work that treats the schema as the one AppSync runs. Only an ignore rule for
 * the code lifts it, because a broader rule was written to get past validation.
 */
export function findAmplifyRefusal(
  definitions: readonly Definition[],
  run: Run,
): Problem | undefined {
  const models = findAmplifyModels(definitions, run)
  if (models.length === 0 || run.settings.ignoreRules.includes('amplify-schema')) return undefined
  return createAmplifyProblem(
    models,
    createHint`To treat this schema as the deployed one, although Schemax does not apply its @auth rules, add ${ignoreRule('amplify-schema')}.`,
  )
}

/** Throws a `SchemaxError` for an Amplify schema, whose directives do not show who can read a field. */
export function rejectAmplifySchema(definitions: readonly Definition[], run: Run): void {
  const problem = findAmplifyRefusal(definitions, run)
  if (problem) throw toSchemaxError(problem)
}

function createAmplifyProblem(models: readonly Definition[], alternative: Hint): Problem {
  return {
    code: 'amplify-schema',
    message:
      "This schema uses @model, so it is input for Amplify's transformer, and not a schema that AppSync runs.",
    at: models.slice(0, 1).flatMap((model) => findDirective(model, 'model') ?? []),
    hint: createHint`${COMPILED_SCHEMA_HINT} ${alternative} If @model is not Amplify's, declare it with "directive @model on OBJECT".`,
  }
}
