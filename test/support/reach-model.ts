// Who reaches what, worked out slowly from plain data. It shares no code with the source.
//
// An API is { roots, objects, holders }: an object is { auth, fields }, a field is { auth, type }, and
// `holders` lists the objects of the union Hit and the interface Node. `auth` is a list of callers.

const POOL = 'cognito_user_pools'
const AUTHS = [
  [],
  ['iam'],
  ['api_key'],
  ['iam', 'api_key'],
  [POOL, 'iam', 'api_key'],
  [POOL],
  [`${POOL}:hr`, 'iam'],
  [`${POOL}:hr`, `${POOL}:ops`, 'api_key'],
]
export const CALLERS = ['iam', 'api_key', POOL, `${POOL}:hr`, `${POOL}:ops`]

const PLAIN = ['A', 'B', 'C']

export function buildApi(choose) {
  const some = (label, items) => items.filter((item) => choose(`${label} ${item}`, [true, false]))
  const roots = ['Query', ...some('roots', ['Mutation'])]
  const objectOf = (name) => {
    const authOf = (field) =>
      choose(`${name}.${field} is guarded`, [roots.includes(name), false, true])
        ? choose(`${name}.${field} auth`, AUTHS)
        : []
    const links = some(name, roots.includes(name) ? ['x', 'y', 'z'] : ['x']).map((field) => [
      field,
      { auth: authOf(field), type: choose(`${name}.${field}`, [...PLAIN, 'Hit', 'Node']) },
    ])
    const fields = { id: { auth: authOf('id'), type: 'ID' }, ...Object.fromEntries(links) }
    return [name, { auth: choose(`${name} auth`, AUTHS), fields }]
  }
  return {
    roots,
    objects: Object.fromEntries([...roots, ...PLAIN].map(objectOf)),
    holders: { Hit: ['A', ...some('Hit', ['B', 'C'])], Node: some('Node', PLAIN) },
  }
}

function directivesOf(auth) {
  const groups = auth.flatMap((caller) => caller.split(':').slice(1))
  const modes = auth.filter((caller) => !caller.includes(':')).map((mode) => `@aws_${mode}`)
  if (groups.length > 0) modes.push(`@aws_${POOL}(cognito_groups: ${JSON.stringify(groups)})`)
  return modes.join(' ')
}

export function sdlOf({ objects, holders }) {
  const types = Object.entries(objects).map(([name, { auth, fields }]) => {
    const body = Object.entries(fields).map(
      ([field, { auth, type }]) => `${field}: ${type} ${directivesOf(auth)}`,
    )
    const head = holders.Node.includes(name) ? 'implements Node' : ''
    return `type ${name} ${head} ${directivesOf(auth)} { ${body.join(' ')} }`
  })
  return [...types, `union Hit = ${holders.Hit.join(' | ')}`, 'interface Node { id: ID }'].join(
    '\n',
  )
}

export const coordinatesOf = ({ objects }) =>
  Object.entries(objects).flatMap(([name, { fields }]) =>
    Object.keys(fields).map((field) => `${name}.${field}`),
  )

function fieldAt({ objects }, coordinate) {
  const [type, field] = coordinate.split('.')
  return objects[type]?.fields[field]
}

export function mayRead(api, coordinate, caller, defaultAuth) {
  const lists = [fieldAt(api, coordinate).auth, api.objects[coordinate.split('.')[0]].auth]
  const named = lists.find((auth) => auth.length > 0) ?? [defaultAuth]
  return named.includes(caller) || named.includes(caller.split(':')[0])
}

/** The objects that a field's result may be. */
export function resultsOf(api, coordinate) {
  const { type } = fieldAt(api, coordinate)
  return api.holders[type] ?? (type in api.objects ? [type] : [])
}

/** For each field that a caller reaches, the number of fields on a shortest path to it. */
export function reachOf(api, caller, defaultAuth) {
  const open = coordinatesOf(api).filter((at) => mayRead(api, at, caller, defaultAuth))
  const lengths = new Map()
  for (let types = api.roots, length = 1; types.length > 0; length++) {
    const found = open.filter((at) => !lengths.has(at) && types.includes(at.split('.')[0]))
    for (const at of found) lengths.set(at, length)
    types = found.flatMap((at) => resultsOf(api, at))
  }
  return lengths
}

/** The changes of access between two APIs, as "code coordinate". */
export function accessChangesOf([before, after], defaultAuth) {
  const changes = new Set()
  const could = (at, caller) => mayRead(before, at, caller, defaultAuth)
  const can = (at, caller) => mayRead(after, at, caller, defaultAuth)
  const kept = coordinatesOf(before).filter((at) => fieldAt(after, at))
  const callers = [...new Set([...CALLERS, defaultAuth])]
  const reached = (api, caller) => reachOf(api, caller, defaultAuth)
  const reachedByAny = new Set(callers.flatMap((caller) => [...reached(before, caller).keys()]))

  const compareResults = (old, now, caller, seen) => {
    const [was, is] = [fieldAt(before, old).type, fieldAt(after, now).type]
    if (was === is || !PLAIN.includes(was) || !PLAIN.includes(is) || seen.includes(was + is)) return
    for (const field of Object.keys(after.objects[is].fields)) {
      const [a, b] = [`${was}.${field}`, `${is}.${field}`]
      if (!fieldAt(before, a) || !can(b, caller)) continue
      if (!could(a, caller)) changes.add(`access-widened ${b}`)
      compareResults(a, b, caller, [...seen, was + is])
    }
  }
  for (const caller of callers) {
    const [had, has] = [reached(before, caller), reached(after, caller)]
    for (const at of kept) {
      if (can(at, caller) && !could(at, caller)) changes.add(`access-widened ${at}`)
      if (could(at, caller) && !can(at, caller)) changes.add(`access-narrowed ${at}`)
      if (could(at, caller) && has.has(at) && !had.has(at) && reachedByAny.has(at))
        changes.add(`type-exposed ${at.split('.')[0]}`)
      if (can(at, caller)) compareResults(at, at, caller, [])
    }
  }
  return changes
}
