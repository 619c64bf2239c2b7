import fc from 'fast-check'
import { expect, test } from 'vitest'
import { tally } from '../support/outcomes'
import { check, timeout } from '../support/properties'
import { canonical, compose } from '../support/schemas'

const COGNITO = 'cognito_user_pools'
const OBJECTS = ['A', 'B', 'C', 'D']
const ROOTS = ['Query', 'Mutation', 'Subscription']

const CALLERS = [
  ...['api_key', 'iam', 'oidc', COGNITO].map((mode) => ({ mode })),
  ...['hr', 'ops'].map((group) => ({ mode: COGNITO, group })),
]

const anyAuth = fc
  .tuple(
    fc.subarray(['api_key', 'iam', 'oidc', COGNITO], { minLength: 1, maxLength: 2 }),
    fc.subarray(['hr', 'ops']),
  )
  .map(([modes, groups]) => ({ modes, groups: groups.length > 0 ? groups : undefined }))
const optionalAuth = (weight) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight }, { arbitrary: anyAuth, weight: 2 })
const anyType = (fieldWeight) =>
  fc.record({
    auth: optionalAuth(8),
    isNode: fc.boolean(),
    fields: fc.array(
      fc.record({
        type: fc.constantFrom(...OBJECTS, 'Node', 'Hit', 'Query', 'ID'),
        auth: optionalAuth(fieldWeight),
      }),
      { minLength: 1, maxLength: 3 },
    ),
  })
const anyApi = fc.record({
  types: fc.record({
    ...Object.fromEntries(ROOTS.map((name) => [name, anyType(1)])),
    ...Object.fromEntries(OBJECTS.map((name) => [name, anyType(4)])),
  }),
  members: fc.subarray(OBJECTS, { minLength: 1 }),
  defaultAuth: fc.constantFrom('iam', 'api_key', 'oidc', COGNITO),
  hasSecond: fc.boolean(),
})

function printAuth({ modes = [], groups = undefined } = {}) {
  const argument = groups ? `(cognito_groups: ${JSON.stringify(groups)})` : ''
  return modes.map((mode) => `@aws_${mode}${mode === COGNITO ? argument : ''}`).join(' ')
}

function toFragments({ types, members }) {
  const objects = Object.entries(types).map(([name, { auth, isNode, fields }]) => {
    const body = fields.map((field, index) => `f${index}: ${field.type} ${printAuth(field.auth)}`)
    return `type ${name} ${isNode ? 'implements Node' : ''} ${printAuth(auth)} { id: ID ${body.join(' ')} }`
  })
  return [...objects, 'interface Node { id: ID }', `union Hit = ${members.join(' | ')}`]
}

function readTypeAuth(schema, typeName) {
  const { directives } = schema
    .toDocument()
    .definitions.find(({ name }) => name?.value === typeName)
  if (!directives?.length) return undefined
  const [argument] = directives.flatMap((directive) => directive.arguments ?? [])
  return {
    modes: directives.map(({ name }) => name.value.replace('aws_', '')),
    groups: argument?.value.values.map(({ value }) => value),
  }
}

/** A caller with `isSecond` uses the API's second user pool or OIDC provider. */
function allows(auth, { mode, group, isSecond }, defaultAuth) {
  if (!auth) return mode === defaultAuth && !isSecond
  return auth.modes.includes(mode) && (mode !== COGNITO || (auth.groups?.includes(group) ?? true))
}

function findReachedTypes({ types, members, defaultAuth }, caller) {
  const possibleTypes = {
    Node: Object.keys(types).filter((name) => types[name].isNode),
    Hit: members,
    ID: [],
  }
  const reached = new Set(ROOTS)
  for (const name of reached) {
    for (const { type, auth } of types[name].fields) {
      if (!allows(auth ?? types[name].auth, caller, defaultAuth)) continue
      for (const result of possibleTypes[type] ?? [type]) reached.add(result)
    }
  }
  return reached
}

test('propagateAuth opens a type to exactly the callers who reach it', { timeout }, () => {
  const { count, share } = tally()
  const property = fc.property(anyApi, (api) => {
    const { defaultAuth } = api
    const hasSecond = api.hasSecond && ['oidc', COGNITO].includes(defaultAuth)
    const additionalAuth = ['api_key', 'iam', 'oidc', COGNITO].filter(
      (mode) => hasSecond || mode !== defaultAuth,
    )
    const secondCallers = CALLERS.filter(({ mode }) => hasSecond && mode === defaultAuth).map(
      (caller) => ({ ...caller, isSecond: true }),
    )
    const options = { appsync: { defaultAuth, additionalAuth, propagateAuth: true } }
    const schema = compose(toFragments(api), options)
    const sdl = canonical(String(schema))

    const types = { ...api.types }
    for (const name of OBJECTS.filter((each) => !types[each].auth))
      types[name] = { ...types[name], auth: readTypeAuth(schema, name) }
    const result = { ...api, types }
    // Nothing else has changed, so the roots and the authors' directives are as they were.
    expect(sdl).toBe(canonical(toFragments(result).join('\n')))
    expect(canonical(String(compose(toFragments(api).reverse(), options)))).toBe(sdl)
    expect(canonical(String(compose(sdl, options)))).toBe(sdl)

    for (const name of OBJECTS.filter((each) => !api.types[each].auth)) {
      const { auth } = types[name]
      const reaches = (caller) => findReachedTypes(result, caller).has(name)
      const isDefault = (caller) => allows(undefined, caller, defaultAuth)
      const callers = [...CALLERS, ...secondCallers]
      const isNeeded = callers.some((caller) => reaches(caller) && !isDefault(caller))
      const isUnsafe = !secondCallers.every(reaches)
      const isReported = schema.check().some(({ message }) => message.startsWith(`${name} `))
      expect(Boolean(auth)).toBe(isNeeded && !isUnsafe)
      expect(isReported).toBe(isNeeded && isUnsafe)
      for (const caller of auth ? callers : [])
        expect(allows(auth, caller, defaultAuth)).toBe(isDefault(caller) || reaches(caller))
      count('all')
      if (auth) count('opened')
      if (isReported) count('reported')
    }
  })
  check(property, 200)
  expect(share('opened')).toBeGreaterThan(0.2)
  expect(share('reported')).toBeGreaterThan(0.02)
})
