// Calling a generator function does not run its body. The body runs only if something iterates over
// the result, which graphql-js does for a list field and for an async `subscribe`.

import { OperationTypeNode } from 'graphql'
import { createNamedLocation, type Located } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { listHooks, warnAboutUnusedHook } from './hooks'
import {
  createResolverLocation,
  warnAboutUnusedResolver,
  type MergedEntry,
  type MergedResolvers,
} from './merge-maps'
import { getTag, isGeneratorFunction } from './object-properties'
import type { SchemaOutline } from './outline'
import type { FieldResolvers } from './types'

const REASON = 'it is a generator function'
const HINT = 'Use an ordinary function or an async function.'

/** Warns about each hook, filter and resolver that is a generator function whose body never runs. */
export function checkGenerators(
  merged: MergedResolvers,
  globalHooks: unknown,
  outline: SchemaOutline,
  report: Report,
): void {
  const hasOnlyListFields = (hookName: string): boolean =>
    [...outline.roots].some(([operation, rootName]) => {
      const root = outline.types.get(rootName)
      return hookName.endsWith(operation) && root && root.members.size === root.listFields.size
    })
  const location = createNamedLocation('the options', 'hooks')
  checkHooks(globalHooks, 'the hooks', location, hasOnlyListFields, report)
  for (const [typeName, { entries }] of merged)
    for (const entry of entries.values()) checkEntry(typeName, entry, outline, report)
}

/** A post hook may be a generator function if its result becomes the value of a list field. */
function checkHooks(
  hooks: unknown,
  source: string,
  location: Located,
  returnsList: (hookName: string) => boolean,
  report: Report,
): void {
  for (const [name, hook] of listHooks(hooks)) {
    if (!isGeneratorFunction(hook) || (name.startsWith('post.') && returnsList(name))) continue
    warnAboutUnusedHook({ key: name, source, location }, REASON, HINT, report)
  }
}

function checkEntry(
  typeName: string,
  entry: MergedEntry,
  outline: SchemaOutline,
  report: Report,
): void {
  const { key, value, owner } = entry
  const type = outline.types.get(typeName)
  if (type?.keyword === 'enum' || entry.mayBeHelper) return
  const field = (entry.isFieldObject ? value : { resolve: value }) as FieldResolvers
  const coordinate = `${typeName}.${key}`
  const source = `${coordinate} of ${owner}`
  const location = createResolverLocation(entry, coordinate)
  const isList = type?.listFields.has(key) ?? false

  checkHooks(field.hooks, `the hooks of ${source}`, location, () => isList, report)
  if (isGeneratorFunction(field.filter))
    warnAboutUnusedHook({ key: 'filter', source, location }, REASON, HINT, report)
  if (getTag(field.subscribe) === 'GeneratorFunction') {
    const reason = '"subscribe" is a generator function that is not async'
    warnAboutUnusedResolver(coordinate, entry, reason, 'Write it as "async function*".', report)
  }
  if (!isGeneratorFunction(field.resolve)) return
  if (typeName === outline.roots.get(OperationTypeNode.SUBSCRIPTION) && !field.subscribe) {
    const hint =
      'To provide the events of a subscription, write { subscribe: async function* () {} }.'
    warnAboutUnusedResolver(coordinate, entry, `${REASON} outside "subscribe"`, hint, report)
  } else if (type ? !isList : key.startsWith('__')) {
    warnAboutUnusedResolver(coordinate, entry, REASON, HINT, report)
  }
}
