import { Schemax } from 'schemax'
import { diff } from 'schemax/diff'

const schema = new Schemax(['type Query', { a: 'Int' }], 'type Query { b: AWSURL }')
const faults = new Schemax('type {').check().concat(new Schemax('type Query { a: Nope }').check())
const changes = diff(schema, 'type Query { b: AWSURL }', { operations: ['query Cart { a }'] })

globalThis.result = schema
  .format()
  .then((sdl) =>
    JSON.stringify([
      sdl,
      faults.map(({ code }) => code),
      String(schema.toSchema().getQueryType()),
      changes.find(({ code }) => code === 'field-removed').operations,
    ]),
  )
