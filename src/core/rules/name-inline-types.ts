// Gives each inline type without a `__name` its final name. With `naming: 'hash'` the reader has
// already named it, and only collisions remain. With `naming: 'path'` the inline type at
// `Query.users(where:)` becomes `QueryUsersWhereInput`.

import { Kind } from 'graphql/language/kinds'
import { compareStrings, getOrAdd, groupBy } from '../../util/collections'
import { sortDependenciesFirst } from '../../util/topological-sort'
import type { Report } from '../diagnostics/report'
import type { Block, Blocks, InlineTypeInfo } from '../model/nodes'
import { EMPTY, getMembers, isTypeDefinition, type Definition } from '../model/nodes'
import { forEachTypeReference } from '../model/walk'
import type { CoreSettings } from '../options/settings'
import { printDirectives, printMember } from '../print/print'

type UnnamedBlock = Block & { inline: InlineTypeInfo }

/** This runs after the rules, because a rename can make two equal inline types different. */
export function nameInlineTypes(
  blocks: readonly Block[],
  { naming }: CoreSettings,
  report: Report,
): void {
  const unnamed = blocks.filter(isUnnamed)
  if (unnamed.length === 0) return
  if (naming === 'path') nameAfterPaths(unnamed, blocks, report)
  else separateEqualHashes(unnamed)
}

function isUnnamed(block: Block): block is UnnamedBlock {
  return block.inline?.generatedName === block.node.name
}

/**
 * Different inline types can have the same hash. All but the first get a suffix such as `_2`. Inner
 * types go first, because their names are part of the outer types' text.
 */
function separateEqualHashes(unnamed: readonly Block[]): void {
  const byHash = groupBy(unnamed, ({ node }) => node.name.value)
  const collisions = [...byHash.values()].filter((group) => group.length > 1)
  const findNestedCollisions = (group: Blocks): Blocks[] => {
    const inner: Blocks[] = []
    for (const { node } of group) {
      forEachTypeReference(node, ({ name }) => {
        const blocks = byHash.get(name.value)
        if (blocks && blocks.length > 1) inner.push(blocks)
      })
    }
    return inner
  }
  for (const group of sortDependenciesFirst(collisions, findNestedCollisions)) {
    const shapes = [...groupBy(group, ({ node }) => printShape(node))].sort(([a], [b]) =>
      compareStrings(a, b),
    )
    for (const [index, [, blocks]] of shapes.entries()) {
      if (index > 0) for (const { node } of blocks) node.name.value += `_${index + 1}`
    }
  }
}

function printShape(node: Definition): string {
  let body = ''
  for (const member of getMembers(node)) body += `\t${printMember(member)}\n`
  return `${body}}${printDirectives(node.directives ?? EMPTY)}`
}

interface PathName {
  /** Distinguishes two paths that produce the same name, such as `A.bC` and `AB.c`. */
  readonly coordinate: string
  /** The name without the suffix `Input`. The names of nested inline types start with it. */
  readonly stem: string
  readonly name: string
}

function nameAfterPaths(
  unnamed: readonly UnnamedBlock[],
  blocks: readonly Block[],
  report: Report,
): void {
  const owners = new Map<string, { id?: string; node: Definition }>()
  for (const block of blocks) {
    if (!isUnnamed(block) && isTypeDefinition(block.node))
      getOrAdd(owners, block.node.name.value, () => block)
  }
  const pathNames = new Map<Block, PathName>()
  const namesByValue = new Map<object, Map<string, PathName>>()
  for (const block of unnamed) {
    const { node, inline } = block
    // One object that appears at several paths is named after the first of them.
    const byKind = getOrAdd(namesByValue, inline.value, () => new Map<string, PathName>())
    const pathName = getOrAdd(byKind, node.kind, () =>
      createPathName(block, pathNames.get(inline.owners[0])),
    )
    pathNames.set(block, pathName)
    node.name.value = pathName.name
    const owner = getOrAdd(owners, pathName.name, () => ({ id: pathName.coordinate, node }))
    if (owner.id === pathName.coordinate) continue
    report.error({
      code: 'name-clash',
      message: `The inline type at ${pathName.coordinate} would be named ${pathName.name}, and so is another type.`,
      at: [node, owner.node],
      hint: `Name it yourself, with __name: '…' in an object or '__name:…' in an enum.`,
    })
  }
}

function createPathName(
  { node, inline: { owners, field, argument } }: UnnamedBlock,
  outer: PathName | undefined,
): PathName {
  const typeName = owners[0].node.name.value
  const id = `${outer?.coordinate ?? typeName}.${field.value}${argument ? `(${argument.value}:)` : ''}`
  const outerStem = outer?.stem ?? toPascalCase(typeName)
  const stem =
    `${outerStem}${toPascalCase(field.value)}${toPascalCase(argument?.value ?? '')}`.replace(
      /^(?=\d|$)/,
      '_',
    )
  const isInput = node.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION || argument !== undefined
  let name = isInput ? `${stem}Input` : stem
  while (name.endsWith('InputInput')) name = name.slice(0, -'Input'.length)
  return { coordinate: id, stem, name }
}

function toPascalCase(name: string): string {
  return name
    .split('_')
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('')
}
