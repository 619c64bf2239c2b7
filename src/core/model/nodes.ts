// The data that the stages work on. The nodes have the shape of graphql's own AST nodes, with a few
// more properties. Every run reads its input again, so the run owns its nodes, and the stages
// change them in place.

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
  /** Whether the author wrote an inline type here, and not a name. */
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

/** An applied directive, such as `@cached(ttl: 60)`. */
export interface Directive extends Located {
  kind: Kind.DIRECTIVE
  name: Name
  arguments?: readonly Argument[] | undefined
  /** Whether the directive was moved to this field from the head of its block. */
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
  /** The `#` comments above it, without the `#`. There is one string for each copy that had any. */
  comments?: readonly string[] | undefined
  directives?: readonly Directive[] | undefined
  arguments?: readonly Member[] | undefined
}

export type MemberKind =
  Kind.FIELD_DEFINITION | Kind.INPUT_VALUE_DEFINITION | Kind.ENUM_VALUE_DEFINITION

/** A field, an input field, an argument or an enum value. */
export interface Member extends Declaration {
  kind: MemberKind
  type?: Type | undefined
  defaultValue?: Value | undefined
  /** What the author wrote. Arguments do not have this. */
  written?: WrittenMember | undefined
  /** If several blocks had this member: every copy, including those that lost a conflict. */
  copies?: readonly Member[] | undefined
  /** Whether this copy lost a conflict, and so contributed nothing to the merged member. */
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

export const KIND_BY_KEYWORD: ReadonlyMap<string, DefinitionKind> = new Map(
  Object.entries(KEYWORD_BY_KIND).map(([kind, keyword]) => [keyword, kind as DefinitionKind]),
)

/**
 * Any definition or extension. Unlike in graphql, an extension has the same `kind` as a definition,
 * and `extension` is true. A `schema` block has an empty name.
 */
export interface Definition extends Declaration {
  kind: DefinitionKind
  extension?: boolean | undefined
  /** The types that follow `extends` in its head. */
  parents?: readonly NamedType[] | undefined
  interfaces?: readonly NamedType[] | undefined
  fields?: readonly Member[] | undefined
  values?: readonly Member[] | undefined
  types?: readonly NamedType[] | undefined
  repeatable?: boolean | undefined
  locations?: readonly Name[] | undefined
  operationTypes?: readonly RootOperation[] | undefined
}

/** One shared empty list, so that hot code does not allocate a new one. */
export const EMPTY: readonly never[] = []

export function createName(value: string, origin?: Origin): Name {
  return { kind: Kind.NAME, value, origin, offset: 0 }
}

export function createNamedType(name: Name, origin?: Origin, offset = 0): NamedType {
  return { kind: Kind.NAMED_TYPE, name, origin, offset }
}

export function createScalarDefinition(name: string): Definition {
  return { kind: Kind.SCALAR_TYPE_DEFINITION, name: createName(name) }
}

/** Removes the list and non-null wrappers, so `[User!]!` gives `User`. */
export function getNamedType(type: Type): NamedType {
  while (type.kind !== Kind.NAMED_TYPE) type = type.type
  return type
}

/** A type and a directive may have the same name, so a directive's key starts with `@`. */
export function getDefinitionKey({ kind, name }: Definition): string {
  return kind === Kind.DIRECTIVE_DEFINITION ? `@${name.value}` : name.value
}

/** Returns the name that messages use for a definition. */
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

/** Whether it is an object, an interface or a union. These cannot be the type of an argument. */
export function isOutputOnly(definition: Definition): boolean {
  return hasOutputFields(definition) || definition.kind === Kind.UNION_TYPE_DEFINITION
}

/** Returns the kind of a definition's members, or `undefined` if it cannot have members. */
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

/** Whether `extends` or `fill` added any member to a merged definition. */
export function hasCopiedFields(definition: Definition): boolean {
  return getMembers(definition).some(({ written }) => written?.copied)
}

export function getCopies(member: Member): readonly Member[] {
  return member.copies ?? [member]
}

/** Returns the items of a list value. As in GraphQL, a single value counts as a list of one. */
export function getListItems(value: Value | undefined): readonly Value[] {
  if (!value || value.kind === Kind.NULL) return EMPTY
  return value.kind === Kind.LIST ? value.values : [value]
}

export function isRequired({ type, defaultValue }: Member): boolean {
  return type?.kind === Kind.NON_NULL_TYPE && !defaultValue
}

/** One definition, extension or inline type, as one fragment wrote it. */
export interface Block {
  /** The node that the stages change. */
  readonly node: Definition
  readonly source: FragmentSource
  /** What the author wrote, which no stage changes. Until reading ends, this is the node itself. */
  written: WrittenHead
  /** If the block came from a pair, this is the text of its head. */
  readonly text?: string | undefined
  readonly inline?: InlineTypeInfo | undefined
  /** The renames that the rules applied to this block, if any of them renames a directive. */
  renames?: ((key: string) => string | undefined) | undefined
  /** Set if the block is a merged type from a nested `Schemax`. */
  nested?: NestedType | undefined
  /** Set if the block is one of the `innerBlocks` of a nested type. */
  readonly inner?: InnerBlockInfo | undefined
}

/** What the outer run knows about how a nested `Schemax` arrived at one of its types. */
export interface NestedType {
  /**
   * The distinct heads that the type was merged from, at any depth, as blocks without members. The
   * list is empty if the merged head says the same as all of them.
   */
  readonly innerBlocks: readonly Block[]
  /** Whether the type was written as a named inline type, and had no definition. */
  readonly isInline: boolean
  /** Whether the instance's own rules or options were allowed to change its fields' callers. */
  readonly mayChangeAccess: boolean
  /** For each member that `extends` or `fill` copied, the name of the type that it came from. */
  readonly parentNamesByMember?: ReadonlyMap<string, string>
  /** The instance's settings, from which a dialect can read its own. */
  readonly settings: object
}

export interface InnerBlockInfo {
  /** The block that represents the merged type in the outer run. */
  readonly outerBlock?: Block
  readonly isInline: boolean
  readonly memberNames: readonly string[]
  /** The directives that the nested instance moved to this block's fields. */
  readonly moves: readonly DirectiveMove[]
}

export type WrittenHead = Readonly<
  Pick<Definition, 'name' | 'extension' | 'directives' | 'fields' | 'values'> & {
    hasMemberDirectives?: boolean
  }
>

/**
 * What the author wrote on a member. A block's members that have no directives share one object.
 */
export interface WrittenMember {
  /**
   * The block that contains the member. For a copied field, it is the block that received the copy.
   */
  readonly block: Block
  readonly directives: readonly Directive[] | undefined
  readonly copied?: CopiedFrom | undefined
}

/** Where `extends` or `fill` copied a field from. */
export interface CopiedFrom {
  readonly by: 'extends' | 'fill'
  /** The name after `extends` or `implements` that caused the copy. */
  readonly clause: NamedType
  readonly from: Definition
  readonly field: Member
}

/** What is known about an inline type. */
export interface InlineTypeInfo {
  /**
   * The generated name, unless the type has a `__name`. Every reference to the type shares this
   * node, so changing its value renames them all.
   */
  readonly generatedName: Name | undefined
  /** The object or array that the author wrote. */
  readonly value: object
  /** The blocks in which the inline type appears. */
  readonly owners: Blocks
  /** The field where the inline type first appears, and the argument if it appears in one. */
  readonly field: Name
  readonly argument: Name | undefined
}

export type Blocks = [Block, ...Block[]]

/** Directives that were added to the fields of one block. */
export interface DirectiveMove {
  directives: readonly Directive[]
  /**
   * Tests each directive that a field already has. If any of them passes, the field gets none of
   * `directives`. Without this test, a field gets each directive whose name it does not have yet.
   */
  readonly isOverriddenBy?: ((own: Directive) => boolean) | undefined
  /** Whether the directives return to the head if the block ends up with no fields. */
  readonly needsFields?: boolean | undefined
}
