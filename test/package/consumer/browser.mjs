import { Schemax } from 'schemax'

const schema = new Schemax(['type Query', { a: 'Int' }], 'type Query { b: AWSURL }')
const faults = new Schemax('type {').check().concat(new Schemax('type Query { a: Nope }').check())

globalThis.result = schema
  .format()
  .then((sdl) =>
    JSON.stringify([sdl, faults.map(({ code }) => code), String(schema.toSchema().getQueryType())]),
  )
