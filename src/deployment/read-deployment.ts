// Reads deployment files into the description of one API. The API, its schema and its resolvers can
// be in different files, so each schema and resolver is traced to its API through its `ApiId`.

import { createHint, optionName, setOption } from '../core/diagnostics/hint'
import type { Located } from '../core/diagnostics/origin'
import { ProblemError, Report, type Problem } from '../core/diagnostics/report'
import { MAX_DEPTH } from '../core/model/limits'
import { groupBy, once, uniqueBy } from '../util/collections'
import { formatList, quote } from '../util/text'
import { Unresolved, type ApiDescription } from './description'
import {
  readApi,
  readResolver,
  readSamApi,
  readSchema,
  type Resource,
} from './formats/cloudformation'
import { createUnresolvedApi } from './formats/common'
import { findPluginApis, type PluginApi } from './formats/serverless'
import { findMisspelledResources, listResources, type ResourceList } from './resources'
import { TemplateFiles, type FileAccess } from './template/files'
import { createMalformedError } from './template/nodes'
import { Reference, type Stack } from './template/stack'
import type { Value } from './template/value'

const API_READERS = new Map([
  ['AWS::AppSync::GraphQLApi', readApi],
  ['AWS::Serverless::GraphQLApi', readSamApi],
])
const SCHEMA_TYPE = 'AWS::AppSync::GraphQLSchema'
const RESOLVER_TYPE = 'AWS::AppSync::Resolver'

interface FoundApi extends PluginApi {
  readonly stack: Stack
}

export interface ReadDeploymentOptions {
  readonly access: FileAccess
  /** The logical id or the name of the API to read, if the files have several. */
  readonly apiName: string | undefined
  /** Receives the warnings, also those that are found before an error. */
  readonly warnings: Problem[]
}

export interface Deployment {
  readonly api: ApiDescription
  /**
   * Reads the same API again, but leaves each value unresolved that depends on the default of a
   * stage, an option or a parameter. Returns `undefined` if the API cannot be read in that way.
   */
  readonly readWithoutDefaults: () => ApiDescription | undefined
}

/** Throws a `ProblemError` if a file is malformed, or if it is not clear which API is meant. */
export function readDeployment(
  paths: readonly [string, ...string[]],
  { access, apiName, warnings }: ReadDeploymentOptions,
): Deployment {
  const files = new TemplateFiles(access)
  const list = listResources(paths, files, true)
  const start = files.parse(paths[0]).location
  const found = findMisspelledResources(list)
  try {
    const apis = findApis(list, found)
    const chosen = chooseApi(apis, apiName)
    const readWithoutDefaults = (): ApiDescription | undefined =>
      new Report().run(() => {
        const otherList = listResources(paths, new TemplateFiles(access), false)
        const others = findApis(otherList, [])
        // The API's name often contains the stage, so the name cannot identify the API here.
        const same =
          chosen && others.length === apis.length
            ? others[apis.indexOf(chosen)]
            : others.find(({ logicalId }) => logicalId === chosen?.logicalId)
        return describeApi(same, others, otherList, start)
      })
    return { api: describeApi(chosen, apis, list, start), readWithoutDefaults }
  } finally {
    // One key is read several times if it has an alias, or if its template is nested twice.
    for (const warning of uniqueBy(found, ({ at }) => at[0])) warnings.push(warning)
  }
}

/** Reads the chosen API, and adds the schema and the resolvers that belong to it. */
function describeApi(
  chosen: FoundApi | undefined,
  apis: readonly FoundApi[],
  list: ResourceList,
  start: Located,
): ApiDescription {
  const members = list.resources.filter(
    ({ type }) => type === SCHEMA_TYPE || type === RESOLVER_TYPE,
  )
  const api = chosen?.read() ?? describeMissingApi(members, list, start)

  const findOwner = createOwnerLookup(apis, list)
  const schemas: Resource[] = []
  for (const resource of members) {
    const apiId = resource.value.get('Properties').get('ApiId')
    const owner = findOwner(apiId)
    if (!owner && apis.length > 1) {
      const reason = `the "ApiId" of ${quote(resource.value.name)} could be that of any of the APIs`
      const unresolved = new Unresolved(apiId.location, reason)
      if (resource.type === RESOLVER_TYPE) api.unresolvedResolvers.push(unresolved)
      else if (api.schema instanceof Unresolved) api.schema = unresolved
    } else if (!owner || owner === chosen) {
      if (resource.type === RESOLVER_TYPE) readResolver(resource, api)
      else schemas.push(resource)
    }
  }
  const [schema, otherSchema] = schemas
  if (otherSchema)
    api.schema = new Unresolved(otherSchema.value.location, 'the API has several schema resources')
  else if (schema) api.schema = readSchema(schema, 'Definition', 'DefinitionS3Location')
  for (const unresolved of list.unresolved) api.unresolvedResolvers.push(unresolved)
  return api
}

function findApis({ stacks, resources }: ResourceList, warnings: Problem[]): FoundApi[] {
  const pluginApis = stacks
    .filter((stack) => stack.options.variables)
    .flatMap((stack) => findPluginApis(stack, warnings).map((api) => ({ ...api, stack })))
  const resourceApis = resources.flatMap((resource): FoundApi[] => {
    const read = API_READERS.get(resource.type)
    if (!read) return []
    const { stack, value } = resource
    const name = value.get('Properties').get('Name').tryGetText()
    const names = [...new Set([value.name, name ?? value.name])]
    return [
      {
        stack,
        value,
        logicalId: value.name,
        names,
        read: () => ({ ...read(resource, warnings), names }),
      },
    ]
  })
  return [...pluginApis, ...resourceApis]
}

function chooseApi(apis: readonly FoundApi[], name: string | undefined): FoundApi | undefined {
  const matches = name === undefined ? apis : apis.filter(({ names }) => names.includes(name))
  const [first] = apis
  if (!first || matches.length === 1) return matches[0]
  const listed = formatList(
    apis.map(({ names: [main = '', other] }) =>
      other === undefined ? quote(main) : `${quote(main)} (or ${quote(other)})`,
    ),
    50,
  )
  const isUnknownName = name !== undefined && matches.length === 0
  throw new ProblemError({
    code: 'invalid-option',
    message: isUnknownName
      ? `The deployment has no API named ${quote(name)}. It has ${listed}.`
      : `The deployment has several APIs: ${listed}.`,
    at: (isUnknownName ? apis : matches).map(({ value }) => value.location),
    hint:
      name === undefined || isUnknownName
        ? createHint`To choose one, ${setOption('api', first.names[0] ?? '')} or another of those names.`
        : createHint`Several APIs match ${optionName('api')}. Use a name that only one has, or name fewer files.`,
  })
}

/** The files may have only the resolvers or the schema of an API that is defined elsewhere. */
function describeMissingApi(
  members: readonly Resource[],
  list: ResourceList,
  start: Located,
): ApiDescription {
  const location = members[0]?.value.location
  const unresolved =
    list.unresolved[0] ??
    (location && new Unresolved(location, 'no file that was read defines the API'))
  if (unresolved) return createUnresolvedApi([], unresolved)
  throw createMalformedError(
    'This deployment has no AppSync API.',
    start,
    'Name the file that defines the API, or check the indentation of its settings.',
  )
}

/** Returns a function that traces an `ApiId` through parameters, outputs and exports. */
function createOwnerLookup(
  apis: readonly FoundApi[],
  { stacks }: ResourceList,
): (apiId: Value) => FoundApi | undefined {
  const apisByLogicalId = groupBy(apis, ({ logicalId }) => logicalId)
  const getOutputsByExportName = once(() => {
    const outputs = stacks
      .flatMap((stack) => stack.getParts())
      .map((part) => part.find('Outputs'))
      .flatMap((section) => (section.is('map') ? section.getEntries() : []))
    return groupBy(outputs, (output) => output.find('Export').find('Name').tryGetText())
  })
  return (apiId) => {
    let reference = apiId.unresolved
    for (let step = 0; reference instanceof Reference && step < MAX_DEPTH; step++) {
      const { target } = reference
      if ('exportName' in target) {
        reference = getOutputsByExportName().get(target.exportName)?.[0].find('Value').unresolved
        continue
      }
      const { stack, logicalId, attribute } = target
      const api = apisByLogicalId.get(logicalId)?.find((each) => each.stack === stack)
      if (api) return api
      const outputName = attribute.replace(/^Outputs\./, '')
      reference = stack.nestedStacks
        .get(logicalId)
        ?.findEntry('Outputs', outputName)
        ?.find('Value').unresolved
    }
    return undefined
  }
}
