// Compares two schemas definition by definition. Changes of access are found in `../access`.

import { Kind } from 'graphql/language/kinds'
import {
  EMPTY,
  getDisplayName,
  getMembers,
  getNamedType,
  hasOutputFields,
  isTypeDefinition,
  KEYWORD_BY_KIND,
  type Definition,
} from '../../core/model/nodes'
import { once } from '../../util/collections'
import { describeNewAccess } from '../access/compare-access'
import type { Finding } from '../change'
import { lowerInaccessibleChanges } from '../inaccessible'
import type { Pair } from '../pair'
import { compareAnnotations } from './annotations'
import { ChangeRecorder, getNewTypeName, type Comparison } from './comparison'
import { compareDirectiveDefinitions, isAppSyncDefer, recordRemovedDirective } from './directives'
import { getKeepNameHint } from './generated-names'
import { compareEnumValues, compareFields } from './members'
import { compareRoots } from './roots'
import { alignScopedDirectives } from './scoped-directives'

/** Finds the changes to roots, types, members and directives. */
export function compareDefinitions(comparison: Comparison): Finding[] {
  const { before, after, typePairs, renamedTypes } = comparison
  const findings = compareRoots(comparison)
  // The coordinate of a renamed type is its new name, but its subject is the old definition.
  const createRecorder = (definition: Definition, newDefinition = definition): ChangeRecorder =>
    new ChangeRecorder(comparison, findings, getDisplayName(newDefinition), { definition })

  compareAnnotations(
    [before.schemaDefinition, after.schemaDefinition],
    createRecorder(before.schemaDefinition),
  )

  for (const [key, oldDefinition] of before.definitionsByKey) {
    const newDefinition = after.definitionsByKey.get(key)
    if (!isTypeDefinition(oldDefinition)) {
      const recorder = createRecorder(oldDefinition)
      if (newDefinition) compareDirectiveDefinitions([oldDefinition, newDefinition], recorder)
      else if (!isAppSyncDefer(oldDefinition)) recordRemovedDirective(oldDefinition, recorder)
    } else if (!newDefinition && !renamedTypes.has(key)) {
      const message = `The ${KEYWORD_BY_KIND[oldDefinition.kind]} ${key} is removed.`
      createRecorder(oldDefinition).record('breaking', 'type-removed', message, [oldDefinition])
    } else if (newDefinition && newDefinition.kind !== oldDefinition.kind) {
      const oldHead = `${KEYWORD_BY_KIND[oldDefinition.kind]} ${key}`
      const newHead = `${KEYWORD_BY_KIND[newDefinition.kind]} ${key}`
      const message = `${key} changed from "${oldHead}" to "${newHead}".`
      createRecorder(oldDefinition).record('breaking', 'kind-changed', message, [newDefinition])
    }
  }

  const renameTargets = new Set(renamedTypes.values())
  for (const [key, definition] of after.definitionsByKey) {
    if (before.definitionsByKey.has(key) || renameTargets.has(definition)) continue
    if (isAppSyncDefer(definition)) continue
    const code = isTypeDefinition(definition) ? 'type-added' : 'directive-added'
    const access = describeNewAccess(after, definition)
    const message = `The ${KEYWORD_BY_KIND[definition.kind]} ${key} is added.${access}`
    createRecorder(definition).record('safe', code, message, [definition])
  }

  const getReturnedTypeNames = once(() => collectReturnedTypeNames(after.definitions))
  for (const pair of typePairs)
    compareTypes(
      alignScopedDirectives(pair, comparison),
      createRecorder(...pair),
      getReturnedTypeNames,
    )
  return lowerInaccessibleChanges(findings, before)
}

function compareTypes(
  pair: Pair,
  recorder: ChangeRecorder,
  getReturnedTypeNames: () => ReadonlySet<string>,
): void {
  const [oldType, newType] = pair
  if (oldType.name.value !== newType.name.value) {
    const message = `${oldType.name.value} is now named ${newType.name.value}.`
    const hint = getKeepNameHint(oldType, newType)
    recorder.record('breaking', 'type-renamed', message, [newType], hint)
  }
  compareAnnotations(pair, recorder)
  compareRelatedTypes(pair, recorder)
  if (newType.kind === Kind.ENUM_TYPE_DEFINITION)
    compareEnumValues(pair, recorder, () => getReturnedTypeNames().has(newType.name.value))
  else compareFields(pair, recorder)
}

/** Compares the members of a union, or the interfaces that a type implements. */
function compareRelatedTypes([oldType, newType]: Pair, recorder: ChangeRecorder): void {
  const oldReferences = oldType.types ?? oldType.interfaces ?? EMPTY
  const newReferences = newType.types ?? newType.interfaces ?? EMPTY
  if (oldReferences.length === 0 && newReferences.length === 0) return
  const { comparison, coordinate } = recorder
  const verb = (oldType.types ?? newType.types) ? 'includes' : 'implements'
  const unmatched = new Map(
    oldReferences.map((reference) => [getNewTypeName(reference.name.value, comparison), reference]),
  )
  for (const reference of newReferences) {
    const name = reference.name.value
    if (unmatched.delete(name)) continue
    recorder
      .forRelatedType(name)
      .record('dangerous', 'member-added', `${coordinate} now ${verb} ${name}.`, [reference])
  }
  for (const [name, reference] of unmatched) {
    recorder
      .forRelatedType(reference.name.value)
      .record('breaking', 'member-removed', `${coordinate} no longer ${verb} ${name}.`, [reference])
  }
}

/** Returns the names of the types that some field of an object type or an interface returns. */
function collectReturnedTypeNames(definitions: readonly Definition[]): Set<string> {
  const names = new Set<string>()
  for (const definition of definitions.filter(hasOutputFields))
    for (const { type } of getMembers(definition))
      if (type) names.add(getNamedType(type).name.value)
  return names
}
