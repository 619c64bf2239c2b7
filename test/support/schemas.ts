import { Kind, Lexer, parse, print, Source, TokenKind, visit } from 'graphql'
import { Schemax, SchemaxError } from 'schemax'
import { expect } from 'vitest'

export function tokensOf(sdl) {
  const lexer = new Lexer(new Source(sdl))
  const tokens = []
  while (lexer.advance().kind !== TokenKind.EOF)
    tokens.push(`${lexer.token.kind} ${lexer.token.value ?? ''}`)
  return tokens
}

const UNORDERED = [
  'definitions',
  'fields',
  'values',
  'arguments',
  'interfaces',
  'types',
  'locations',
  'operationTypes',
]
const sortKey = (node) => `${node.name?.value ?? node.operation ?? node.value ?? ''} ${node.kind}`

function isDefaultBlock({ directives, description, operationTypes }) {
  const isDefault = ({ operation, type }) => type.name.value.toLowerCase() === operation
  return !directives?.length && !description && operationTypes.every(isDefault)
}

/** The same text for two spellings of one schema. It uses graphql alone. */
export function canonical(sdl) {
  const sorted = visit(parse(sdl), {
    leave(node) {
      if (node.kind === Kind.SCHEMA_DEFINITION && isDefaultBlock(node)) return null
      if (node.kind === Kind.STRING) return { ...node, block: false }
      if (node.kind === Kind.LIST) return undefined
      const lists = UNORDERED.filter((key) => node[key]).map((key) => [
        key,
        node[key].toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1)),
      ])
      return { ...node, ...Object.fromEntries(lists) }
    },
  })
  return print(sorted)
}

export const compose = (defs, options = {}) => new Schemax({ defs, ...options })

export function expectSchema(schema, expected) {
  expect(canonical(String(schema))).toBe(canonical(expected))
}

export const codesOf = (schema) => schema.check().map(({ code }) => code)

/** The one diagnostic of a schema, which must have this code. */
export function only(schema, code) {
  expect(codesOf(schema)).toEqual([code])
  return schema.check()[0]
}

export function errorOf(work) {
  try {
    work()
  } catch (error) {
    expect(error).toBeInstanceOf(SchemaxError)
    return error
  }
  throw new Error('Expected a SchemaxError')
}

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
