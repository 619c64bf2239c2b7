// Connects the description of an API to a run: it supplies the modes, and adds the checks.

import type { ComposeExtension } from '../compose/extensions'
import type { Settings } from '../compose/options'
import { getSourceName } from '../core/diagnostics/origin'
import type { Problem } from '../core/diagnostics/report'
import type { DialectPlugin } from '../core/dialect-hooks'
import { once, uniqueBy } from '../util/collections'
import { findAssumedDefaults } from './checks/assumed-defaults'
import {
  applyModes,
  createUnresolvedProblem,
  findModeMismatches,
  findUnresolvedModes,
  getModeHint,
} from './checks/modes'
import {
  checkDuplicateResolvers,
  checkResolversAgainstSchema,
  createResolverTest,
} from './checks/resolvers'
import { checkOptionsForUpload, checkUploadedSchema, isMergedByPlugin } from './checks/upload'
import { Unresolved, type ApiDescription } from './description'
import { joinAuthLikePlugin } from './plugin-merge'
import type { Deployment } from './read-deployment'

/**
 * `schemaFileCount` is the number of the deployment's own schema files that are being composed. It is
 * `undefined` if other sources supply the schema.
 */
export function createDeploymentExtension(
  { api, readWithoutDefaults }: Deployment,
  schemaFileCount: number | undefined,
): ComposeExtension {
  const { schema } = api
  const usesOwnSchema = schemaFileCount !== undefined
  const uploader = usesOwnSchema && !(schema instanceof Unresolved) ? schema.uploader : undefined
  const pluginMerges = uploader !== undefined && isMergedByPlugin(uploader, schemaFileCount ?? 0)
  const unknownSchema =
    usesOwnSchema && schema instanceof Unresolved
      ? createUnresolvedProblem(
          'The schema',
          schema,
          'Schemax cannot check it',
          'name the schema file as another source, next to the deployment file',
        )
      : undefined
  const getAssumedDefaults = once(() =>
    findAssumedDefaults(api, readWithoutDefaults(), usesOwnSchema),
  )

  return (given) => {
    const unresolvedModes = findUnresolvedModes(given.appsync, api)
    const settings: Settings = {
      ...given,
      ...(pluginMerges && { directiveConflicts: 'merge' }),
      isForAppSync: true,
      appsync: { ...applyModes(given.appsync, api), ...(api.isMerged && { mergedApi: true }) },
      deployment: {
        hasResolver: createResolverTest(api),
        hasUnknownModes: unresolvedModes.additionalAuth !== undefined,
        hasAppSyncOutput: given.isForAppSync,
        isUploadedAsWritten: uploader !== undefined,
        getAssumedDefaults,
        unknownSchema,
        unknownDefaultAuth: unresolvedModes.defaultAuth,
      },
    }
    const dialect: DialectPlugin = {
      getHint: (problem) =>
        api.additionalAuth instanceof Unresolved
          ? undefined
          : getModeHint(problem, `the API in ${getSourceName(api.location)}`),
      prepare(blocks, { report }) {
        for (const problem of findModeMismatches(given.appsync, api, 'the options', 'file'))
          report.ignorableError(problem)
        const unresolved = [
          unknownSchema ?? [],
          Object.values(unresolvedModes),
          describeUnresolvedResolvers(api),
        ]
        for (const problem of unresolved.flat()) report.warn(problem)
        if (uploader) {
          checkUploadedSchema(blocks, uploader, schemaFileCount ?? 0, report)
          checkOptionsForUpload(given, api.location, report)
        }
        return blocks
      },
      beforeMerge(groups) {
        if (pluginMerges) groups.forEach(joinAuthLikePlugin)
        return groups
      },
      emit(definitions, { omitted, report }, finish) {
        checkDuplicateResolvers(api, report)
        if (!unknownSchema) checkResolversAgainstSchema(api, definitions, omitted, report)
        return finish(definitions)
      },
    }
    return { settings, dialect }
  }
}

function describeUnresolvedResolvers({ unresolvedResolvers }: ApiDescription): Problem[] {
  return uniqueBy(unresolvedResolvers, ({ location }) => location).map((unresolved) =>
    createUnresolvedProblem(
      'The list of resolvers',
      unresolved,
      'Schemax does not check for missing resolvers',
      'name a local file that has those resolvers as another source, or check the output of your tool\'s "package" command',
    ),
  )
}
