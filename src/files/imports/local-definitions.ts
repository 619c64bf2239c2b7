// A definition in an importing file wins over a dependency of the same name. `request-queue.ts`
// applies that rule. This file finds the names that the rule can affect, and reports what the rule
// left out.

import {
  EMPTY,
  getDefinitionKey,
  getMembers,
  type Declaration,
  type Definition,
} from '../../core/model/nodes'
import { getOrAdd, groupBy, once } from '../../util/collections'
import { formatList } from '../../util/text'
import type { ImportGraph } from './import-graph'
import type { SchemaFile } from './schema-file'
import { Selection, type PartialImport } from './selection'

type Selections = ReadonlyMap<SchemaFile, Selection>

interface SelectionResult {
  /** What the imports reach in each file, including the definitions that are overridden. */
  readonly offered: Selections
  readonly selected: Map<SchemaFile, PartialImport>
  readonly wholeFiles: ReadonlySet<SchemaFile>
}

/** Returns the keys that each importing file defines, and that another file also supplies. */
export function findContestedKeys(
  importers: Iterable<SchemaFile>,
  offered: Selections,
): Map<SchemaFile, string[]> {
  const suppliers = groupFilesByKey(offered)
  const contestedKeys = new Map<SchemaFile, string[]>()
  for (const importer of importers) {
    const keys = importer.definitions
      .filter((node) => !node.extension)
      .map(getDefinitionKey)
      .filter((key) => suppliers.get(key)?.some((file) => file !== importer))
    if (keys.length > 0) contestedKeys.set(importer, keys)
  }
  return contestedKeys
}

/**
 * Warns about each overridden definition that has something which the schema now lacks. `overrides`
 * maps a key to the file whose definition won.
 *
 * An overridden definition in a source is used all the same, and gets the warning for sources. So
 * that this warning lists only real additions, what the winner also has is added to `selected`.
 */
export function reportLeftOut(
  overrides: ReadonlyMap<string, SchemaFile>,
  { offered, selected, wholeFiles }: SelectionResult,
  graph: ImportGraph,
): void {
  const suppliers = groupFilesByKey(offered)
  const usedWhole = new Set([...wholeFiles, ...graph.sources])
  const getWholeBlocks = once(() =>
    groupBy(
      [...usedWhole].flatMap(({ definitions }) => definitions),
      getDefinitionKey,
    ),
  )
  const partialSuppliers = groupFilesByKey(
    new Map([...selected].map(([file, { selection }]) => [file, selection])),
  )

  for (const [key, importer] of overrides) {
    const losers = (suppliers.get(key) ?? EMPTY).filter(
      (file) => !selected.get(file)?.selection.hasWhole(key),
    )
    for (const source of losers.filter((file) => graph.sources.has(file))) {
      const { selection } = getOrAdd(selected, source, () => ({
        selection: new Selection(),
        lines: [],
      }))
      selectSharedMembers(selection, key, source, importer)
    }

    const partialLosers = losers.filter((file) => !usedWhole.has(file))
    if (partialLosers.length === 0) continue
    const kept = new Set(
      [
        ...(getWholeBlocks().get(key) ?? EMPTY).flatMap((node) => listParts(node)),
        ...(partialSuppliers.get(key) ?? EMPTY).flatMap((file) =>
          file.getBlocks(key).flatMap((node) => listParts(node, selected.get(file)?.selection)),
        ),
      ].map(({ name }) => name),
    )
    const missing = partialLosers.flatMap((file) =>
      file
        .getBlocks(key)
        .flatMap((node) => listParts(node, offered.get(file)))
        .filter(({ name, parent }) => !kept.has(name) && (parent === undefined || kept.has(parent)))
        .map(({ name }) => ({ name, file })),
    )
    if (missing.length === 0) continue
    const names = formatList([...new Set(missing.map(({ name }) => name))], 20)
    const files = formatList([...new Set(missing.map(({ file }) => file.loaded.name))], 3)
    graph.warn(importer, {
      code: 'imported-in-part',
      message: `${importer.loaded.name} defines ${key}, so ${key} is not imported from ${files}. That leaves out ${names}.`,
      at: importer
        .getBlocks(key)
        .filter((node) => !node.extension)
        .slice(0, 1),
      hint: `To merge the definitions, import ${key} by name from ${files}. If the local definition is all that you want, ignore this warning.`,
    })
  }
}

function groupFilesByKey(selections: Selections): Map<string, SchemaFile[]> {
  const filesByKey = new Map<string, SchemaFile[]>()
  for (const [file, selection] of selections)
    for (const key of selection.keys) getOrAdd(filesByKey, key, () => []).push(file)
  return filesByKey
}

/** Selects the members that both files have, or the whole definition if the source has no others. */
function selectSharedMembers(
  selection: Selection,
  key: string,
  source: SchemaFile,
  winner: SchemaFile,
): void {
  const getNames = (file: SchemaFile): string[] =>
    file
      .getBlocks(key)
      .flatMap(getMembers)
      .map(({ name }) => name.value)
  const localNames = new Set(getNames(winner))
  const sourceNames = getNames(source)
  const shared = sourceNames.filter((name) => localNames.has(name))
  if (shared.length === sourceNames.length) selection.add(key, undefined)
  else for (const name of shared) selection.add(key, name)
}

/** Something that a block adds to the schema. If its parent is missing too, only that is reported. */
interface BlockPart {
  readonly name: string
  readonly parent?: string
}

/** Lists the members, arguments, applied directives, interfaces and union members of a block. */
function listParts(node: Definition, selection?: Selection): BlockPart[] {
  const key = getDefinitionKey(node)
  const isWhole = selection?.hasWhole(key) ?? true
  const listDetails = ({ arguments: args, directives }: Declaration, name: string): string[] => [
    ...(args ?? EMPTY).map((argument) => `${name}(${argument.name.value}:)`),
    ...(directives ?? EMPTY).map((directive) => `@${directive.name.value} on ${name}`),
  ]
  const headParts = [
    ...listDetails(node, key),
    ...((isWhole && node.interfaces) || EMPTY).map(({ name }) => `the interface ${name.value}`),
    ...(node.types ?? EMPTY).map(({ name }) => `the union member ${name.value}`),
  ]
  const memberParts = getMembers(node)
    .filter(({ name }) => selection?.hasMember(key, name.value) ?? true)
    .flatMap((member) => {
      const parent = `${key}.${member.name.value}`
      return [{ name: parent }, ...listDetails(member, parent).map((name) => ({ name, parent }))]
    })
  return [...memberParts, ...headParts.map((name) => ({ name }))]
}
