import { Kind } from 'graphql/language/kinds'
import {
  EMPTY,
  getDefinitionKey,
  getMembers,
  KEYWORD_BY_KIND,
  type Declaration,
  type Definition,
  type Directive,
  type Member,
  type NamedType,
  type Type,
  type Value,
} from '../model/nodes'
import { printComment, printDescription, printString } from './strings'

export function printDefinitions(definitions: readonly Definition[]): string {
  return definitions.map(printDefinition).join('\n\n')
}

function printDefinition(definition: Definition): string {
  let text = printDocs(definition, '') + printHead(definition, '')
  if (definition.types?.length) text += ` = ${printNames(definition.types, ' | ')}`
  // Joining here keeps the pieces of one definition from outliving it.
  let body = getMembers(definition).map(printBodyLine).join('')
  for (const { operation, type } of definition.operationTypes ?? EMPTY) {
    body += `\t${operation}: ${type.name.value}\n`
  }
  return body === '' ? text : `${text} {\n${body}}`
}

export function printBodyLine(member: Member): string {
  return `${printDocs(member, '\t')}\t${printMember(member, '\t')}\n`
}

/** Without `indent` it takes one line, and leaves out what describes its arguments. */
export function printHead(definition: Definition, indent?: string): string {
  const { kind, parents, interfaces, locations } = definition
  let text = definition.extension ? `extend ${KEYWORD_BY_KIND[kind]}` : KEYWORD_BY_KIND[kind]
  if (kind !== Kind.SCHEMA_DEFINITION) text += ` ${getDefinitionKey(definition)}`
  if (parents?.length) text += ` extends ${printNames(parents, ' & ')}`
  if (interfaces?.length) text += ` implements ${printNames(interfaces, ' & ')}`
  text += printArguments(definition, indent) + printUses(definition)
  if (definition.repeatable) text += ' repeatable'
  if (locations?.length) text += ` on ${locations.map(({ value }) => value).join(' | ')}`
  return text
}

/** Without `indent` it takes one line, and leaves out what describes its arguments. */
export function printMember(member: Member, indent?: string): string {
  let text = member.name.value + printArguments(member, indent)
  if (member.type) text += `: ${printType(member.type)}`
  if (member.defaultValue) text += ` = ${printValue(member.defaultValue)}`
  return text + printUses(member)
}

function printArguments({ arguments: members }: Declaration, indent: string | undefined): string {
  if (!members?.length) return ''
  if (indent === undefined || !members.some((member) => member.description ?? member.comments)) {
    return `(${members.map((member) => printMember(member)).join(', ')})`
  }
  const inner = `${indent}\t`
  let text = '(\n'
  for (const member of members)
    text += `${printDocs(member, inner)}${inner}${printMember(member)}\n`
  return `${text}${indent})`
}

function printDocs({ comments, description }: Declaration, indent: string): string {
  let text = ''
  if (comments) for (const block of comments) text += printComment(block, indent)
  return description ? text + printDescription(description, indent) : text
}

function printUses({ directives }: Declaration): string {
  return directives?.length ? ` ${printDirectives(directives)}` : ''
}

function printNames(types: readonly NamedType[], separator: string): string {
  return types.map(({ name }) => name.value).join(separator)
}

export function printDirectives(directives: readonly Directive[]): string {
  return directives.map(printDirective).join(' ')
}

export function printDirective({ name, arguments: given }: Directive): string {
  return given?.length ? `@${name.value}(${given.map(printEntry).join(', ')})` : `@${name.value}`
}

function printEntry({ name, value }: { name: { value: string }; value: Value }): string {
  return `${name.value}: ${printValue(value)}`
}

export function printType(type: Type): string {
  if (type.kind === Kind.NAMED_TYPE) return type.name.value
  return type.kind === Kind.LIST_TYPE ? `[${printType(type.type)}]` : `${printType(type.type)}!`
}

/** A string is never printed as a block here, so that a field keeps to one line. */
export function printValue(value: Value): string {
  switch (value.kind) {
    case Kind.STRING:
      return printString(value.value)
    case Kind.NULL:
      return 'null'
    case Kind.LIST:
      return `[${value.values.map(printValue).join(', ')}]`
    case Kind.OBJECT:
      return `{${value.fields.map(printEntry).join(', ')}}`
    default:
      return String(value.value)
  }
}
