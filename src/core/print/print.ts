// Prints definitions as SDL. The `print` of graphql-js is not used, because it drops comments and
// does not know our additions to the AST, such as `extends`.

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
  // `join` makes one flat string. With `+=`, V8 would keep every small piece in memory until the
  // whole schema has been printed.
  let body = getMembers(definition).map(printBodyLine).join('')
  for (const { operation, type } of definition.operationTypes ?? EMPTY) {
    body += `\t${operation}: ${type.name.value}\n`
  }
  return body === '' ? text : `${text} {\n${body}}`
}

/** Prints a member as it appears between the braces, with its comments and its description. */
export function printBodyLine(member: Member): string {
  return `${printDocs(member, '\t')}\t${printMember(member, '\t')}\n`
}

/**
 * Prints a head, such as `type User implements Node @aws_iam`. Without `indent`, the result is one
 * line, and the descriptions and comments of a directive definition's arguments are left out.
 */
export function printHead(definition: Definition, indent?: string): string {
  const { kind, parents, interfaces, locations } = definition
  let text = definition.extension ? `extend ${KEYWORD_BY_KIND[kind]}` : KEYWORD_BY_KIND[kind]
  if (kind !== Kind.SCHEMA_DEFINITION) text += ` ${getDefinitionKey(definition)}`
  if (parents?.length) text += ` extends ${printNames(parents, ' & ')}`
  if (interfaces?.length) text += ` implements ${printNames(interfaces, ' & ')}`
  text += printArguments(definition, indent) + printDirectivesSuffix(definition)
  if (definition.repeatable) text += ' repeatable'
  if (locations?.length) text += ` on ${locations.map(({ value }) => value).join(' | ')}`
  return text
}

/**
 * Prints a member, such as `users(first: Int): [User]`, without its own description and comments.
 * Without `indent`, the result is one line, and those of its arguments are left out too.
 */
export function printMember(member: Member, indent?: string): string {
  let text = member.name.value + printArguments(member, indent)
  if (member.type) text += `: ${printType(member.type)}`
  if (member.defaultValue) text += ` = ${printValue(member.defaultValue)}`
  return text + printDirectivesSuffix(member)
}

function printArguments({ arguments: members }: Declaration, indent: string | undefined): string {
  if (!members?.length) return ''
  if (indent === undefined || !members.some((member) => member.description ?? member.comments)) {
    return `(${members.map((member) => printMember(member)).join(', ')})`
  }
  const argumentIndent = `${indent}\t`
  let text = '(\n'
  for (const member of members) {
    text += `${printDocs(member, argumentIndent)}${argumentIndent}${printMember(member)}\n`
  }
  return `${text}${indent})`
}

function printDocs({ comments, description }: Declaration, indent: string): string {
  let text = ''
  if (comments) for (const comment of comments) text += printComment(comment, indent)
  return description ? text + printDescription(description, indent) : text
}

function printDirectivesSuffix({ directives }: Declaration): string {
  return directives?.length ? ` ${printDirectives(directives)}` : ''
}

function printNames(types: readonly NamedType[], separator: string): string {
  return types.map(({ name }) => name.value).join(separator)
}

export function printDirectives(directives: readonly Directive[]): string {
  return directives.map(printDirective).join(' ')
}

export function printDirective({ name, arguments: args }: Directive): string {
  return args?.length ? `@${name.value}(${args.map(printNamedValue).join(', ')})` : `@${name.value}`
}

/** Prints an argument of a directive, or a field of an object value. */
function printNamedValue({ name, value }: { name: { value: string }; value: Value }): string {
  return `${name.value}: ${printValue(value)}`
}

export function printType(type: Type): string {
  if (type.kind === Kind.NAMED_TYPE) return type.name.value
  return type.kind === Kind.LIST_TYPE ? `[${printType(type.type)}]` : `${printType(type.type)}!`
}

/**
 * Prints a value on one line. A string is always quoted, even if it was written as a block string.
 */
export function printValue(value: Value): string {
  switch (value.kind) {
    case Kind.STRING:
      return printString(value.value)
    case Kind.NULL:
      return 'null'
    case Kind.LIST:
      return `[${value.values.map(printValue).join(', ')}]`
    case Kind.OBJECT:
      return `{${value.fields.map(printNamedValue).join(', ')}}`
    default:
      return String(value.value)
  }
}
