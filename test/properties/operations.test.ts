import fc from 'fast-check'
import {
  buildSchema,
  executeSync,
  getNamedType,
  getNullableType,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  parse,
  typeFromAST,
  validate,
  validateSchema,
} from 'graphql'
import { diff } from 'schemax/diff'
import { expect, test } from 'vitest'
import { tally } from '../support/outcomes'
import { check, timeout } from '../support/properties'
import { buildSdl, picker, randomOperation, twoVersions } from '../support/schema-versions'

/** The generator renames a type by adding or removing a 2. */
const getBaseName = (type) => type.name.replace(/2$/, '')

function createInput(type, pick) {
  const nullable = getNullableType(type)
  if (!isNonNullType(type) && pick([true, false, false])) return null
  if (isListType(nullable)) return [createInput(nullable.ofType, pick)]
  if (isEnumType(nullable)) return pick(nullable.getValues()).name
  if (!isInputObjectType(nullable)) return 1
  if (nullable.isOneOf) return { p: 1 }
  const fields = Object.values(nullable.getFields())
  return Object.fromEntries(fields.map((field) => [field.name, createInput(field.type, pick)]))
}

/**
 * Executes against data that stays the same for both schemas. An abstract field returns an object of
 * the `preferred` type if the old schema allowed that, so the new schema fails if it no longer does.
 */
function respond(schema, oldSchema, document, variableValues, preferred) {
  if (validate(schema, document).length > 0) return 'invalid'
  const findType = (inSchema, type) =>
    inSchema.getType(getBaseName(type)) ?? inSchema.getType(`${getBaseName(type)}2`)
  const createOutput = (type) => {
    const nullable = getNullableType(type)
    if (isListType(nullable)) return [createOutput(nullable.ofType)]
    if (isCompositeType(nullable)) return {}
    return isEnumType(nullable) ? 'A' : 1
  }
  const { data, errors } = executeSync({
    schema,
    document,
    variableValues,
    fieldResolver: (_source, _arguments, _context, { returnType }) => createOutput(returnType),
    typeResolver: (_value, _context, { returnType }) => {
      const oldType = findType(oldSchema, getNamedType(returnType))
      const options = isAbstractType(oldType) ? oldSchema.getPossibleTypes(oldType) : [oldType]
      const type = options.find((option) => getBaseName(option) === preferred) ?? options[0]
      return type && findType(schema, type).name
    },
  })
  return errors ? 'failed' : JSON.stringify(data)
}

test('an operation whose response changes is named by a breaking change', { timeout }, () => {
  const { count, share } = tally()
  check(
    fc.property(picker, (pick) => {
      const texts = twoVersions(buildSdl, pick)
      const [before, after] = texts.map((text) => buildSchema(text))
      fc.pre([before, after].every((schema) => validateSchema(schema).length === 0))
      for (let round = 0; round < 3; round++) {
        const operations = randomOperation(before, pick)
        const document = parse(operations.join('\n'))
        const variables = Object.fromEntries(
          document.definitions[0].variableDefinitions.map(({ variable, type }) => [
            variable.name.value,
            createInput(typeFromAST(before, type), pick),
          ]),
        )
        const preferred = pick(['Van', 'Bus'])
        const [oldResponse, newResponse] = [before, after].map((schema) =>
          respond(schema, before, document, variables, preferred),
        )
        if (!oldResponse.startsWith('{')) continue
        count('all')
        if (oldResponse === newResponse) continue
        count(newResponse === 'invalid' ? 'invalid' : 'valid but different')
        // A new member is dangerous, because an existing fragment can now apply to more objects.
        const named = diff(...texts, { operations }).filter(
          ({ level, code, operations: names }) =>
            names.includes('Random') &&
            (level === 'breaking' || (level === 'dangerous' && code === 'member-added')),
        )
        expect(named, [...texts, ...operations, oldResponse, newResponse].join('\n\n')).not.toEqual(
          [],
        )
      }
    }),
    200,
  )
  expect(share('invalid')).toBeGreaterThan(0.05)
  expect(share('valid but different')).toBeGreaterThan(0.02)
})
