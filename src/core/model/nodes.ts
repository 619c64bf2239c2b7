// Writable views of graphql's own AST nodes. Every run reads its input afresh, so it owns its
// nodes, and the stages change them in place.

import type { ConstValueNode, OperationTypeNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import type { FragmentSource, Located, Origin } from '../diagnostics/origin'

export interface Name extends Located {
  kind: Kind.NAME
  value: string
}

export interface NamedType extends Located {
  kind: Kind.NAMED_TYPE
  name: Name
  /** Whether an inline type was written here. */
  inline?: boolean
}

export interface WrappingType extends Located {
  kind: Kind.LIST_TYPE | Kind.NON_NULL_TYPE
  type: Type
}

export type Type = NamedType | WrappingType

export type Value = ConstValueNode & Located

export interface Argument extends Located {
  kind: Kind.ARGUMENT
  name: Name
  value: Value
}

export interface Directive extends Located {
  kind: Kind.DIRECTIVE
  name: Name
  arguments?: readonly Argument[] | undefined
  /** Whether it stands on a field in place of that field's head. */
  fromHead?: boolean | undefined
}

export interface Description extends Located {
  kind: Kind.STRING
  value: string
  block?: boolean | undefined
}

/** What definitions and their members have in common. */
export interface Declaration extends Located {
  name: Name
  description?: Description | undefined
  /** One block of `#` lines for each copy that had one, without the marks. */
  comments?: readonly string[] | undefined
  directives?: readonly Directive[] | undefined
  arguments?: readonly Member[] | undefined
}

export type MemberKind =
  Kind.FIELD_DEFINITION | Kind.INPUT_VALUE_DEFINITION | Kind.ENUM_VALUE_DEFINITION

/** A field, an argument or an enum value. */
export interface Member extends Declaration {
  kind: MemberKind
  type?: Type | undefined
  defaultValue?: Value | undefined
  /** Absent from arguments. */
  written?: WrittenMember | undefined
  /** If there were several: each that it came from, the losers of a conflict included. */
  copies?: readonly Member[] | undefined
  /** Marks one of those copies that lost a conflict, and so gave the member nothing. */
  hasLost?: boolean | undefined
}

export interface RootOperation extends Located {
  kind: Kind.OPERATION_TYPE_DEFINITION
  operation: OperationTypeNode
  type: NamedType
}

export const KEYWORD_BY_KIND = {
  [Kind.OBJECT_TYPE_DEFINITION]: 'type',
  [Kind.INTERFACE_TYPE_DEFINITION]: 'interface',
  [Kind.INPUT_OBJECT_TYPE_DEFINITION]: 'input',
  [Kind.ENUM_TYPE_DEFINITION]: 'enum',
  [Kind.UNION_TYPE_DEFINITION]: 'union',
  [Kind.SCALAR_TYPE_DEFINITION]: 'scalar',
  [Kind.DIRECTIVE_DEFINITION]: 'directive',
  [Kind.SCHEMA_DEFINITION]: 'schema',
} as const

export type DefinitionKind = keyof typeof KEYWORD_BY_KIND

/** The kind that each keyword starts. */
export const KIND_BY_KEYWORD: ReadonlyMap<string, DefinitionKind> = new Map(
  Object.entries(KEYWORD_BY_KIND).map(([kind, keyword]) => [keyword, kind as DefinitionKind]),
)

/** Any definition. An extension has its definition's kind, and a `schema` block an empty name. */
export interface Definition extends Declaration {
  kind: DefinitionKind
  extension?: boolean | undefined
  /** The types that its heads name after `extends`. */
  parents?: readonly NamedType[] | undefined
  interfaces?: readonly NamedType[] | undefined
  fields?: readonly Member[] | undefined
  values?: readonly Member[] | undefined
  types?: readonly NamedType[] | undefined
  repeatable?: boolean | undefined
  locations?: readonly Name[] | undefined
  operationTypes?: readonly RootOperation[] | undefined
}

export const EMPTY: readonly never[] = []

export function createName(value: string, origin?: Origin): Name {
  return { kind: Kind.NAME, value, origin, offset: 0 }
}

export function createNamedType(name: Name, origin?: Origin): NamedType {
  return { kind: Kind.NAMED_TYPE, name, origin, offset: 0 }
}

export function createScalarDefinition(name: string): Definition {
  return { kind: Kind.SCALAR_TYPE_DEFINITION, name: createName(name) }
}

export function getNamedType(type: Type): NamedType {
  while (type.kind !== Kind.NAMED_TYPE) type = type.type
  return type
}

/** Types and directives have separate names, so a directive's key starts with `@`. */
export function getDefinitionKey({ kind, name }: Definition): string {
  return kind === Kind.DIRECTIVE_DEFINITION ? `@${name.value}` : name.value
}

/** What messages call a definition. */
export function getDisplayName(definition: Definition): string {
  return getDefinitionKey(definition) || 'schema'
}

export function isTypeDefinition({ kind }: Definition): boolean {
  return kind !== Kind.DIRECTIVE_DEFINITION && kind !== Kind.SCHEMA_DEFINITION
}

export function isObjectType({ kind }: Definition): boolean {
  return kind === Kind.OBJECT_TYPE_DEFINITION
}

export function hasOutputFields({ kind }: Definition): boolean {
  return kind === Kind.OBJECT_TYPE_DEFINITION || kind === Kind.INTERFACE_TYPE_DEFINITION
}

/** An object, an interface or a union, none of which can be the type of an input. */
export function isOutputOnly(definition: Definition): boolean {
  return hasOutputFields(definition) || definition.kind === Kind.UNION_TYPE_DEFINITION
}

/** The kind of what stands between a definition's braces, for those that have members. */
export function getMemberKind(definition: Definition): MemberKind | undefined {
  if (hasOutputFields(definition)) return Kind.FIELD_DEFINITION
  if (definition.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) return Kind.INPUT_VALUE_DEFINITION
  return definition.kind === Kind.ENUM_TYPE_DEFINITION ? Kind.ENUM_VALUE_DEFINITION : undefined
}

export function getMembers(definition: Definition): readonly Member[] {
  return definition.fields ?? definition.values ?? EMPTY
}

export function setMembers(definition: Definition, members: readonly Member[]): void {
  if (definition.kind === Kind.ENUM_TYPE_DEFINITION) definition.values = members
  else if (getMemberKind(definition)) definition.fields = members
}

export function findDirective(
  holder: Pick<Declaration, 'directives'>,
  name: string,
): Directive | undefined {
  return holder.directives?.find((directive) => directive.name.value === name)
}

export function removeDirective(holder: Declaration, name: string): void {
  if (!findDirective(holder, name)) return
  holder.directives = holder.directives?.filter((directive) => directive.name.value !== name)
}

export function findArgument(directive: Directive, name: string): Argument | undefined {
  return directive.arguments?.find((argument) => argument.name.value === name)
}

export function addDirectives(holder: Declaration, directives: readonly Directive[]): void {
  holder.directives = holder.directives?.length ? holder.directives.concat(directives) : directives
}

export function getCopies(member: Member): readonly Member[] {
  return member.copies ?? [member]
}

/** The items of a list, where a bare value counts as a list of one. */
export function getListItems(value: Value | undefined): readonly Value[] {
  if (!value || value.kind === Kind.NULL) return EMPTY
  return value.kind === Kind.LIST ? value.values : [value]
}

export function isRequired({ type, defaultValue }: Member): boolean {
  return type?.kind === Kind.NON_NULL_TYPE && !defaultValue
}
/** One block of a fragment: a definition, an extension or an inline type. */

export interface Block {
  /** What the stages work on. */
  readonly node: Definition
  readonly source: FragmentSource
  /** What its author wrote, which no stage changes. Until reading ends, it is the node itself. */
  written: WrittenHead
  /** A pair's head. */
  readonly text?: string | undefined
  readonly inline?: InlineTypeInfo | undefined
}
export type WrittenHead = Readonly<
  Pick<Definition, 'name' | 'extension' | 'directives' | 'fields' | 'values'> & {
    hasMemberDirectives?: boolean
  }
>
/** The members of a block that have no directives share one. */

export interface WrittenMember {
  /** The block that holds it or, for a field that is copied, asked for it. */
  readonly block: Block
  readonly directives: readonly Directive[] | undefined
  readonly copied?: CopiedFrom | undefined
}
/** Where `extends` or `fill` took a field from. */

export interface CopiedFrom {
  readonly by: 'extends' | 'fill'
  /** The name of `from` in the head that asked. */
  readonly clause: NamedType
  readonly from: Definition
  readonly field: Member
}

/** What is known of a type that was written in place of a name. */
export interface InlineTypeInfo {
  /** Without `__name`: the node that all references share, so that one write names them all. */
  readonly generatedName: Name | undefined
  /** The object or array that the author wrote. */
  readonly value: object
  /** The type of each place where it stands. */
  readonly owners: Blocks
  /** The field of the first place and, if it stood under one, the argument. */
  readonly field: Name
  readonly argument: Name | undefined
}

export type Blocks = [Block, ...Block[]]
