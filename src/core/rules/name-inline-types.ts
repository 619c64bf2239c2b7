import { Kind } from 'graphql/language/kinds'
import type { Report } from '../diagnostics/report'
import { byCodeUnits, getOrAdd, groupBy } from '../../util/collections'
import { dependenciesFirst } from '../../util/topological-sort'
import { isType, membersOf, NONE, type Definition } from '../model/nodes'
import type { Inline, Part, Parts } from '../model/block'
import { forEachReference } from '../model/walk'
import type { CoreSettings } from '../options/settings'
import { printDirectives, printMember } from '../print/print'

type Unnamed = Part & { inline: Inline }

/** Settles generated names. It follows the rules, since a rename can part two equal shapes. */
export function nameInlineTypes(
  parts: readonly Part[],
  { naming }: CoreSettings,
  report: Report,
): void {
  const unnamed = parts.filter(isUnnamed)
  if (unnamed.length === 0) return
  if (naming === 'path') nameAfterPlaces(unnamed, parts, report)
  else separateEqualHashes(unnamed)
}

function isUnnamed(part: Part): part is Unnamed {
  return part.inline?.generatedName === part.node.name
}

function separateEqualHashes(unnamed: readonly Part[]): void {
  const byHash = groupBy(unnamed, ({ node }) => node.name.value)
  const shared = [...byHash.values()].filter((group) => group.length > 1)
  const sharedWithin = (group: Parts): Parts[] => {
    const inner: Parts[] = []
    for (const { node } of group) {
      forEachReference(node, ({ name }) => {
        const parts = byHash.get(name.value)
        if (parts && parts.length > 1) inner.push(parts)
      })
    }
    return inner
  }
  for (const group of dependenciesFirst(shared, sharedWithin)) {
    const shapes = [...groupBy(group, ({ node }) => printShape(node))].sort(([a], [b]) =>
      byCodeUnits(a, b),
    )
    for (const [index, [, parts]] of shapes.entries()) {
      if (index > 0) for (const { node } of parts) node.name.value += `_${index + 1}`
    }
  }
}

function printShape(node: Definition): string {
  let body = ''
  for (const member of membersOf(node)) body += `\t${printMember(member)}\n`
  return `${body}}${printDirectives(node.directives ?? NONE)}`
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
  parts: readonly Part[],
  report: Report,
): void {
  const owners = new Map<string, { id?: string; node: Definition }>()
  for (const part of parts) {
    if (!isUnnamed(part) && isType(part.node)) getOrAdd(owners, part.node.name.value, () => part)
  }
  const places = new Map<Part, Place>()
  const firstPlaces = new Map<object, Map<string, Place>>()
  for (const part of unnamed) {
    const { node, inline } = part
    const byKind = getOrAdd(firstPlaces, inline.written, () => new Map<string, Place>())
    const place = getOrAdd(byKind, node.kind, () => placeOf(part, places.get(inline.owners[0])))
    places.set(part, place)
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
