// The omit stage removes the types and members that the `omit` option names. An entry of the option
// is `Type` or `Type.member`, and `*` in either name matches any number of characters.

import { Kind } from 'graphql/language/kinds'
import { getOrAdd, memoize, once } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'
import { quote } from '../../util/text'
import { createNamedLocation } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import type { MergedGroup } from '../model/block-group'
import {
  EMPTY,
  getMembers,
  isTypeDefinition,
  setMembers,
  type Definition,
  type Member,
} from '../model/nodes'
import { getRootNames } from '../model/roots'
import { forEachTypeReference } from '../model/walk'
import { getDefinitionsInPrintOrder } from '../print/order'
import type { Run } from '../run'
import { findOmittedCopies, reportOmittedCopy } from './omitted-copies'

/** Returns the definitions that remain, and records each removed coordinate in `run.omitted`. */
export function omit(merged: readonly MergedGroup[], run: Run): readonly MergedGroup[] {
  const { settings, report, omitted } = run
  if (settings.omit.length === 0) return merged
  const nodes = merged.map(({ node }) => node)
  const typesByName = new Map(nodes.filter(isTypeDefinition).map((node) => [node.name.value, node]))

  for (const coordinate of findMatchingCoordinates(settings.omit, typesByName, report))
    omitted.add(coordinate)
  const omittedCopies = findOmittedCopies(typesByName.values(), omitted)
  const emptiedTypes = removeMembers(typesByName, run)

  // A root that has lost all its fields is omitted too. Any other emptied type is an error.
  for (const rootName of getRootNames(nodes)) {
    const root = typesByName.get(rootName)
    if (root && emptiedTypes.has(root)) omitted.add(rootName)
  }
  for (const node of nodes) if (node.kind === Kind.SCHEMA_DEFINITION) removeRoots(node, omitted)
  const remaining = merged.filter(({ node }) => shouldKeep(node, omitted))

  // An inline type is not printed once the field that it was written in is gone.
  const printed = new Set(getDefinitionsInPrintOrder(remaining))
  for (const [name, type] of typesByName) if (!printed.has(type)) omitted.add(name)
  for (const node of printed) checkRemainingDefinition(node, emptiedTypes.has(node), run)
  for (const copy of omittedCopies) if (printed.has(copy.child)) reportOmittedCopy(copy, report)
  return remaining
}

/** Yields the coordinates that the entries match, and warns about each entry that matches none. */
function* findMatchingCoordinates(
  entries: readonly string[],
  typesByName: ReadonlyMap<string, Definition>,
  report: Report,
): Generator<string> {
  const getMemberNames = memoize(
    (type: Definition) => new Set(getMembers(type).map(({ name }) => name.value)),
  )
  const getSuggester = once(() => {
    const allCoordinates = [...typesByName].flatMap(([typeName, type]) => [
      typeName,
      ...Array.from(getMemberNames(type), (name) => `${typeName}.${name}`),
    ])
    return new NameSuggester(allCoordinates)
  })

  for (const [index, entry] of entries.entries()) {
    const [typePattern = '', memberPattern] = entry.split('.')
    const coordinates = findMatchingNames(typePattern, typesByName).flatMap((typeName) => {
      const type = typesByName.get(typeName)
      if (memberPattern === undefined || !type) return typeName
      const memberNames = findMatchingNames(memberPattern, getMemberNames(type))
      return memberNames.map((name) => `${typeName}.${name}`)
    })
    yield* coordinates
    if (coordinates.length > 0) continue
    report.warn({
      code: 'unused-rule',
      message: `${quote(entry)} in "omit" matches no ${memberPattern === undefined ? 'type' : 'field'}, so it leaves nothing out.`,
      at: [createNamedLocation('the options', `omit.${index}`)],
      hint:
        getSuggester().suggestName(entry) ??
        'Correct the entry, or remove it. If a type or field is renamed, use its new name.',
    })
  }
}

function findMatchingNames(
  pattern: string,
  names: ReadonlySet<string> | ReadonlyMap<string, unknown>,
): string[] {
  if (pattern.includes('*')) return [...names.keys()].filter(createWildcardMatcher(pattern))
  return names.has(pattern) ? [pattern] : []
}

/**
 * The pattern must contain a `*`. It is not turned into a regular expression, because one with many
 * wildcards could backtrack for a very long time.
 */
function createWildcardMatcher(pattern: string): (name: string) => boolean {
  const [prefix = '', ...infixes] = pattern.split('*')
  const suffix = infixes.pop() ?? ''
  return (name) => {
    if (!name.startsWith(prefix)) return false
    let position = prefix.length
    for (const infix of infixes) {
      const index = name.indexOf(infix, position)
      if (index < 0) return false
      position = index + infix.length
    }
    return name.length - suffix.length >= position && name.endsWith(suffix)
  }
}

/** Removes the omitted members, and returns the types that lost all their members. */
function removeMembers(
  typesByName: ReadonlyMap<string, Definition>,
  { omitted, removedMembers }: Run,
): Set<Definition> {
  const emptiedTypes = new Set<Definition>()
  for (const [typeName, type] of typesByName) {
    const members = getMembers(type)
    const remaining: Member[] = []
    for (const member of members) {
      const name = member.name.value
      if (!omitted.has(`${typeName}.${name}`)) remaining.push(member)
      else getOrAdd(removedMembers, typeName, () => new Set<string>()).add(name)
    }
    if (remaining.length === members.length) continue
    setMembers(type, remaining)
    if (remaining.length === 0) emptiedTypes.add(type)
  }
  return emptiedTypes
}

function removeRoots(schemaNode: Definition, omitted: ReadonlySet<string>): void {
  const roots = schemaNode.operationTypes?.filter(({ type }) => !omitted.has(type.name.value))
  schemaNode.operationTypes = roots
  // Without roots, only `extend schema @directive` is valid SDL.
  schemaNode.extension = !roots?.length
}

function shouldKeep(node: Definition, omitted: ReadonlySet<string>): boolean {
  if (node.kind === Kind.SCHEMA_DEFINITION)
    return (node.operationTypes ?? EMPTY).length > 0 || (node.directives ?? EMPTY).length > 0
  return !isTypeDefinition(node) || !omitted.has(node.name.value)
}

/** Reports a definition that has lost all its members, or that refers to an omitted type. */
function checkRemainingDefinition(
  node: Definition,
  isEmptied: boolean,
  { report, omitted }: Run,
): void {
  const definitionName = node.name.value
  if (isEmptied) {
    report.ignorableError({
      code: 'invalid-schema',
      message: `${definitionName} is left empty, since all that it held is omitted.`,
      at: [node],
      hint: `Omit ${definitionName} too, or keep at least one of its fields or values.`,
    })
  }
  // A parent type may be omitted, because its fields have already been copied.
  forEachTypeReference({ ...node, parents: undefined }, (type) => {
    const typeName = type.name.value
    if (!omitted.has(typeName)) return
    report.ignorableError({
      code: 'invalid-schema',
      message: `${typeName} is omitted, but ${definitionName} still refers to it.`,
      at: [type],
      hint: `Also omit the field or type that refers to ${typeName}, or remove ${typeName} from "omit".`,
    })
  })
}
