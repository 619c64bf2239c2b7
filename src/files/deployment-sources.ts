// Lets a deployment file be a source. Loading only recognizes such a file. Once all the sources are
// loaded, the deployment files are read together, because one API can be spread over several.

import { basename, resolve } from 'node:path'
import { attachExtension } from '../compose/extensions'
import { toDiagnosticLocation, type Relocate } from '../core/diagnostics/origin'
import { ProblemError, Report, type Problem } from '../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../core/model/items'
import { LimitTracker } from '../core/model/limits'
import { readBlocks } from '../core/read/read'
import { Unresolved, type ApiDescription, type SchemaFiles } from '../deployment/description'
import { createDeploymentExtension } from '../deployment/extension'
import { readDeployment } from '../deployment/read-deployment'
import type { FileAccess } from '../deployment/template/files'
import { quote } from '../util/text'
import { findSourcePaths, toSourceFiles, type SearchContext } from './find/find-files'
import { createFailedFragment, type LoadedFile } from './load-files'
import { getDisplayPath, getRealPath, tryStat } from './paths'
import { readText } from './read/read-text'

export interface DeploymentContext extends SearchContext {
  /** The API to read, if the deployment has several. */
  readonly api: string | undefined
  /** Whether the schema has definitions that come from no file, such as a config's `defs`. */
  readonly hasOtherDefinitions: boolean
}

/**
 * Returns one fragment that carries the deployment's modes and checks. Unless the other sources
 * define types, it is followed by the fragments of the deployment's own schema.
 */
export function loadDeployment(
  [first, ...rest]: readonly [LoadedFile, ...LoadedFile[]],
  others: readonly LoadedFragment[],
  context: DeploymentContext,
): LoadedFragment[] {
  const warnings: Problem[] = []
  try {
    const paths = [first.path, ...rest.map(({ path }) => path)] as const
    const deployment = readDeployment(paths, {
      access: createFileAccess(context),
      apiName: context.api,
      warnings,
    })
    const usesOwnSchema = !context.hasOtherDefinitions && !others.some(hasDefinitions)
    const schema = usesOwnSchema
      ? loadSchemaFragments(deployment.api, first.name, context)
      : undefined
    const extension = createDeploymentExtension(deployment, schema?.length)
    return [
      attachExtension(createLoadedFragment(first.name, [], { warnings }), extension),
      ...(schema ?? []),
    ]
  } catch (error) {
    return [{ ...createFailedFragment(first.name, error), warnings }]
  }
}

function createFileAccess({ cwd, onSearch }: SearchContext): FileAccess {
  return {
    identify: getRealPath,
    exists(path) {
      const exists = tryStat(path)?.isFile() === true
      // Watch mode and the guard against overwriting need to know about every included file.
      onSearch?.(path, cwd, exists ? [path] : [])
      return exists
    },
    read(path) {
      const name = getDisplayPath(path, cwd)
      return { name, text: readText({ path, name }) }
    },
  }
}

/** A fragment that has an error counts too, because it was meant to have definitions. */
function hasDefinitions(fragment: LoadedFragment): boolean {
  const report = new Report()
  const blocks = report.run(() =>
    readBlocks([[fragment]], { report, limits: new LimitTracker(), namesAreLocal: false }),
  )
  return report.hasFailed() || Boolean(blocks?.length)
}

function loadSchemaFragments(
  { schema }: ApiDescription,
  templateName: string,
  context: SearchContext,
): LoadedFragment[] {
  if (schema instanceof Unresolved) return []
  if ('sdl' in schema) {
    const relocate: Relocate = (location, { offset }) =>
      toDiagnosticLocation(schema.locate(offset)) ?? location
    return [
      createLoadedFragment(schema.locate(0).origin?.source.name ?? templateName, [schema.sdl], {
        relocate,
      }),
    ]
  }
  // The tool uploads these files as SDL, whatever their names are, and follows no import lines.
  return toSourceFiles(findSchemaFiles(schema, context), context.cwd).map((file) => {
    try {
      return createLoadedFragment(file.name, [readText(file)])
    } catch (error) {
      return createFailedFragment(file.name, error)
    }
  })
}

/** Our own `ignore` patterns do not apply, because they do not change what is deployed. */
function findSchemaFiles(
  { sources, folder, uploader, isDefault }: SchemaFiles,
  { cwd, onSearch }: SearchContext,
): string[] {
  return sources.flatMap(({ value: source, location }) => {
    const path = resolve(folder, source)
    const search = { cwd: folder, isIgnored: () => false, report: new Report() }
    const paths =
      uploader === 'cloudformation'
        ? [path].filter((each) => tryStat(each)?.isFile())
        : findSourcePaths(source, search)
    onSearch?.(source, folder, paths)
    if (paths.length > 0) return paths
    const fileName = basename(location.origin?.source.name ?? 'the deployment file')
    const start =
      folder === cwd ? 'the current folder' : `the folder ${getDisplayPath(folder, cwd)}`
    throw new ProblemError({
      code: 'unreadable-source',
      message: isDefault
        ? `The API has no "schema" key, and the default ${quote(source)} matches no file.`
        : `The schema ${quote(source)} matches no file.`,
      at: [location],
      hint: `${isDefault ? 'Set "schema" to a path that is' : 'Correct the path, which is'} relative to ${start}. If Schemax builds that file, name the sources that it is built from, next to ${fileName}.`,
    })
  })
}
