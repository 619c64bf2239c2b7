// Compares `diff` with a model of auth directives that works on plain objects, and shares no code
// with the source.

import fc from 'fast-check'
import { diff } from 'schemax/diff'
import { expect, test } from 'vitest'
import { tally } from '../support/outcomes'
import { check, timeout } from '../support/properties'

const OBJECTS = ['Query', 'A', 'B', 'C']
const FEDERATION = ['@authenticated', '@policy(policies: [["a"]])', '@policy(policies: [["b"]])']
const PREAMBLE = `
  extend schema @link(url: "https://specs.apollo.dev/federation/v2.6", import: ["@authenticated", "@policy"])
  directive @guard on OBJECT | INTERFACE | FIELD_DEFINITION
  directive @role(is: Int) on OBJECT | INTERFACE | FIELD_DEFINITION`

const rarely = (...values) =>
  fc.oneof(
    { weight: 4, arbitrary: fc.constant([]) },
    { weight: 1, arbitrary: fc.constantFrom(...values) },
  )
const directives = rarely(
  ...['@guard', '@role(is: 1)', '@role(is: 2)', ...FEDERATION].map((each) => [each]),
  ['@guard', '@authenticated'],
)

/** A value for each side. Most values are the same on both. */
const versions = (arbitrary) =>
  fc
    .tuple(arbitrary, arbitrary, fc.nat(5))
    .map(([first, second, n]) => [first, n === 5 ? second : first])
const field = fc.record({
  result: fc.constantFrom('A', 'B', 'C', 'I', 'U', 'S'),
  exists: versions(fc.boolean()),
  directives: versions(directives),
})
const objectType = fc.record({
  directives: versions(directives),
  idDirectives: versions(directives),
  fields: fc.array(field, { minLength: 2, maxLength: 3 }),
  implementsI: versions(fc.boolean()),
  isInU: versions(fc.boolean()),
})
const histories = fc.record({
  objects: fc.tuple(...OBJECTS.map(() => objectType)),
  onInterface: versions(directives),
  onInterfaceField: versions(directives),
  onScalar: versions(rarely(['@authenticated'])),
})

/** Returns the types of side 0 or 1 by name. `C` always implements `I`, and is always in `U`. */
function toSchema({ objects, onInterface, onInterfaceField, onScalar }, side) {
  const id = (list) => ({ name: 'id', result: 'ID', directives: list })
  const select = (key) =>
    OBJECTS.filter((name, i) => name === 'C' || (i > 0 && objects[i][key][side]))
  const schema = {
    I: {
      directives: onInterface[side],
      fields: [id(onInterfaceField[side])],
      possible: select('implementsI'),
    },
    U: { directives: [], fields: [], possible: select('isInU') },
    S: { directives: onScalar[side], fields: [] },
  }
  for (const [index, type] of objects.entries()) {
    const fields = type.fields.flatMap((each, i) =>
      each.exists[side]
        ? { name: `f${i}`, result: each.result, directives: each.directives[side] }
        : [],
    )
    schema[OBJECTS[index]] = {
      directives: type.directives[side],
      fields: [id(type.idDirectives[side]), ...fields],
    }
  }
  return schema
}

function toSdl(schema) {
  const print = (head, { directives, fields }) =>
    `${head} ${directives.join(' ')} { ${fields.map((f) => `${f.name}: ${f.result} ${f.directives.join(' ')}`).join(' ')} }`
  return [
    PREAMBLE,
    `scalar S ${schema.S.directives.join(' ')}`,
    `union U = ${schema.U.possible.join(' | ')}`,
    print('interface I', schema.I),
    ...OBJECTS.map((name) =>
      print(`type ${name} ${schema.I.possible.includes(name) ? 'implements I' : ''}`, schema[name]),
    ),
  ].join('\n')
}

function getCoverage(schema, typeName, { name, result, directives }) {
  const inherits = name === 'id' && schema.I.possible.includes(typeName)
  const indirect = [
    ...(schema[result]?.directives ?? []),
    ...(inherits ? [...schema.I.directives, ...schema.I.fields[0].directives] : []),
  ]
  return [
    ...directives,
    ...schema[typeName].directives,
    ...indirect.filter((each) => FEDERATION.includes(each)),
  ]
}

/** Returns the object types that someone reaches who satisfies only the directives in `held`. */
function findReached(schema, held, typeName = 'Query', reached = new Set()) {
  reached.add(typeName)
  for (const each of schema[typeName].fields) {
    if (!getCoverage(schema, typeName, each).every((directive) => held.includes(directive)))
      continue
    for (const next of schema[each.result]?.possible ?? [each.result])
      if (OBJECTS.includes(next) && !reached.has(next)) findReached(schema, held, next, reached)
  }
  return reached
}

function listAccessChanges(before, after) {
  return [...OBJECTS, 'I'].flatMap((typeName) =>
    before[typeName].fields.flatMap((oldField) => {
      const newField = after[typeName].fields.find(({ name }) => name === oldField.name)
      if (!newField) return []
      const had = getCoverage(before, typeName, oldField)
      const has = getCoverage(after, typeName, newField)
      if (had.some((each) => !has.includes(each)))
        return `exposing access-widened ${typeName}.${oldField.name}`
      return has.some((each) => !had.includes(each))
        ? `breaking access-narrowed ${typeName}.${oldField.name}`
        : []
    }),
  )
}

test('changes of access and exposed types agree with the model', { timeout }, () => {
  const outcomes = tally()
  check(
    fc.property(histories, (history) => {
      const [before, after] = [toSchema(history, 0), toSchema(history, 1)]
      const changes = diff(toSdl(before), toSdl(after), { authDirectives: ['guard', 'role'] })
      const accessChanges = changes
        .filter(({ code }) => code.startsWith('access-'))
        .map(({ level, code, coordinate }) => `${level} ${code} ${coordinate}`)
      expect(accessChanges.sort()).toEqual(listAccessChanges(before, after).sort())
      expect(changes.filter(({ code }) => code === 'use-changed')).toEqual([])

      const everything = ['@guard', '@role(is: 1)', '@role(is: 2)', ...FEDERATION]
      const opened = [...findReached(after, [])].filter(
        (name) => findReached(before, everything).has(name) && !findReached(before, []).has(name),
      )
      // An opened type must be reported if someone may read one of its fields who had no path to it.
      const required = opened.filter((name) =>
        after[name].fields.some(
          (each) => !findReached(before, getCoverage(after, name, each)).has(name),
        ),
      )
      const exposed = changes
        .filter(({ code }) => code === 'type-exposed')
        .map(({ coordinate }) => coordinate)
      expect(exposed).toEqual(expect.arrayContaining(required))
      expect(opened).toEqual(expect.arrayContaining(exposed))

      outcomes.count('all')
      if (required.length > 0) outcomes.count('exposed')
      if (accessChanges.length > 0) outcomes.count('changed')
    }),
    400,
  )
  expect(outcomes.share('exposed')).toBeGreaterThan(0.01)
  expect(outcomes.share('changed')).toBeGreaterThan(0.2)
})
