import { Kind } from 'graphql/language/kinds'
import { compareStrings, getOrAdd, groupBy } from '../../util/collections'
import { sortDependenciesFirst } from '../../util/topological-sort'
import type { Report } from '../diagnostics/report'
import type { Block, Blocks, InlineTypeInfo } from '../model/nodes'
import { EMPTY, getMembers, isTypeDefinition, type Definition } from '../model/nodes'
import { forEachTypeReference } from '../model/walk'
import type { CoreSettings } from '../options/settings'
import { printDirectives, printMember } from '../print/print'

type Unnamed = Block & { inline: InlineTypeInfo }

/** Settles generated names. It follows the rules, since a rename can part two equal shapes. */
export function nameInlineTypes(
  blocks: readonly Block[],
  { naming }: CoreSettings,
  report: Report,
): void {
  const unnamed = blocks.filter(isUnnamed)
  if (unnamed.length === 0) return
  if (naming === 'path') nameAfterPlaces(unnamed, blocks, report)
  else separateEqualHashes(unnamed)
}

function isUnnamed(block: Block): block is Unnamed {
  return block.inline?.generatedName === block.node.name
}

function separateEqualHashes(unnamed: readonly Block[]): void {
  const byHash = groupBy(unnamed, ({ node }) => node.name.value)
  const shared = [...byHash.values()].filter((group) => group.length > 1)
  const sharedWithin = (group: Blocks): Blocks[] => {
    const inner: Blocks[] = []
    for (const { node } of group) {
      forEachTypeReference(node, ({ name }) => {
        const blocks = byHash.get(name.value)
        if (blocks && blocks.length > 1) inner.push(blocks)
      })
    }
    return inner
  }
  for (const group of sortDependenciesFirst(shared, sharedWithin)) {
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

interface Place {
  /** Tells apart two places whose names read alike. */
  readonly id: string
  /** The name, before any `Input`. */
  readonly stem: string
  readonly name: string
}

function nameAfterPlaces(
  unnamed: readonly Unnamed[],
  blocks: readonly Block[],
  report: Report,
): void {
  const owners = new Map<string, { id?: string; node: Definition }>()
  for (const block of blocks) {
    if (!isUnnamed(block) && isTypeDefinition(block.node))
      getOrAdd(owners, block.node.name.value, () => block)
  }
  const places = new Map<Block, Place>()
  const firstPlaces = new Map<object, Map<string, Place>>()
  for (const block of unnamed) {
    const { node, inline } = block
    const byKind = getOrAdd(firstPlaces, inline.value, () => new Map<string, Place>())
    const place = getOrAdd(byKind, node.kind, () => placeOf(block, places.get(inline.owners[0])))
    places.set(block, place)
    node.name.value = place.name
    const owner = getOrAdd(owners, place.name, () => ({ id: place.id, node }))
    if (owner.id === place.id) continue
    report.error({
      code: 'name-clash',
      message: `The inline type at ${place.id} would be named ${place.name}, and so is another type.`,
      at: [node, owner.node],
      hint: `Name it yourself, with __name: '…' in an object or '__name:…' in an enum.`,
    })
  }
}

function placeOf(
  { node, inline: { owners, field, argument } }: Unnamed,
  outer: Place | undefined,
): Place {
  const typeName = owners[0].node.name.value
  const id = `${outer?.id ?? typeName}.${field.value}${argument ? `(${argument.value}:)` : ''}`
  const outerStem = outer?.stem ?? pascalCase(typeName)
  const stem = `${outerStem}${pascalCase(field.value)}${pascalCase(argument?.value ?? '')}`.replace(
    /^(?=\d|$)/,
    '_',
  )
  const isInput = node.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION || argument !== undefined
  let name = isInput ? `${stem}Input` : stem
  while (name.endsWith('InputInput')) name = name.slice(0, -'Input'.length)
  return { id, stem, name }
}

function pascalCase(name: string): string {
  return name
    .split('_')
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('')
}
