import type { Source } from '../diagnostics/origin'
import {
  NONE,
  type Definition,
  type Directive,
  type Member,
  type Name,
  type NamedType,
} from './nodes'

/** One block of a fragment: a definition, an extension or an inline type. */
export interface Part {
  /** What the stages work on. */
  readonly node: Definition
  readonly source: Source
  /** What its author wrote, which no stage changes. Until reading ends, it is the node itself. */
  written: WrittenHead
  /** A pair's head. */
  readonly text?: string | undefined
  readonly inline?: Inline | undefined
}

export type WrittenHead = Readonly<
  Pick<Definition, 'name' | 'extension' | 'directives' | 'fields' | 'values'> & {
    hasMemberDirectives?: boolean
  }
>

/** The members of a block that have no directives share one. */
export interface WrittenMember {
  /** The block that holds it or, for a field that is copied, asked for it. */
  readonly block: Part
  readonly directives: readonly Directive[] | undefined
  readonly copied?: Copied | undefined
}

/** Where `extends` or `fill` took a field from. */
export interface Copied {
  readonly by: 'extends' | 'fill'
  /** The name of `from` in the head that asked. */
  readonly clause: NamedType
  readonly from: Definition
  readonly field: Member
}

/** What is known of a type that was written in place of a name. */
export interface Inline {
  /** Without `__name`: the node that all references share, so that one write names them all. */
  readonly generatedName: Name | undefined
  /** The object or array that the author wrote. */
  readonly written: object
  /** The type of each place where it stands. */
  readonly owners: Parts
  /** The field of the first place and, if it stood under one, the argument. */
  readonly field: Name
  readonly argument: Name | undefined
}

export type Parts = [Part, ...Part[]]

/** Sets what was written apart from what is worked on. Lists are replaced, never changed. */
export function freezeWritten(part: Part): void {
  const { name, extension, directives, fields, values } = part.node
  const bare: WrittenMember = { block: part, directives: NONE, copied: undefined }
  let hasMemberDirectives = false
  for (const member of fields ?? values ?? NONE) {
    member.written = member.directives?.length ? { ...bare, directives: member.directives } : bare
    hasMemberDirectives ||= member.written !== bare
  }
  part.written = { name, extension, directives, fields, values, hasMemberDirectives }
}

/** An inline type without `__directives` has no head of its own: it takes the others'. */
export function isHeadless({ inline, written }: Part): boolean {
  return inline !== undefined && !written.directives?.length
}

export function hadMembers({ written }: Part): boolean {
  return Boolean((written.fields ?? written.values)?.length)
}

export function isFieldlessExtension(part: Part): boolean {
  return part.node.extension === true && !hadMembers(part)
}

export function isRenamed({ node, written }: Part): boolean {
  return node.name.value !== written.name.value
}

/** Whether `extends` or `fill` may copy fields for a block. */
export function asksForFields({ parents, interfaces }: Definition, fill: boolean): boolean {
  return parents !== undefined || (fill && Boolean(interfaces?.length))
}

/** The parts whose heads say what a name is. Where it is only extended, each extension does. */
export function definersOf(parts: Parts): Parts {
  if (parts.length === 1) return parts
  const definitions = parts.filter((part) => !part.node.extension)
  const headed = definitions.filter((part) => !isHeadless(part))
  if (headed.length > 0) return headed as Parts
  return definitions.length > 0 ? (definitions as Parts) : parts
}

/** An object that several fragments share is read once, but is written in each. */
export function fragmentsOf(part: Part): Set<Source> {
  const fragments = new Set<Source>()
  const around = new Set([part])
  for (const { inline, source } of around) {
    if (!inline) fragments.add(source)
    for (const owner of inline?.owners ?? NONE) around.add(owner)
  }
  return fragments
}
