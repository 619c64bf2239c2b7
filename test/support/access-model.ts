import { parse, print } from 'graphql'
import { isHolder, isInterface } from './access-systems'

// Who may read each field of a system, going by what was written. It shares no code with the product.
// Auth is a list of directives as text, and the empty list is the default mode.

const CALLERS = ['default', 'iam', 'api_key', 'oidc', 'cognito_user_pools']
  .map((mode) => ({ mode }))
  .concat(['admin', 'staff'].map((group) => ({ mode: 'cognito_user_pools', group })))

function read(directive) {
  const [, name, list] = /^@aws_(\w+)(?:\(cognito_groups: (.*)\))?$/.exec(directive)
  const mode = name === 'auth' ? 'cognito_user_pools' : name
  return { name, mode, groups: list && JSON.parse(list).sort() }
}

function getCallers(auth, defaultAuth = 'default') {
  const grants = auth.length > 0 ? auth.map(read) : [{ mode: defaultAuth }]
  return CALLERS.filter(({ mode, group }) =>
    grants.some((grant) => grant.mode === mode && (!grant.groups || grant.groups.includes(group))),
  )
}

export const describeCallers = (auth, defaultAuth) =>
  getCallers(auth, defaultAuth)
    .map(({ mode, group }) => group ?? mode)
    .join()

/** Two lists differ if their callers do, or if one directive has other groups in each. */
export function differ(left, right, defaultAuth) {
  const hasOtherGroups = (one) =>
    right.map(read).some(({ name, groups }) => name === one.name && `${groups}` !== `${one.groups}`)
  return (
    describeCallers(left, defaultAuth) !== describeCallers(right, defaultAuth) ||
    left.map(read).some(hasOtherGroups)
  )
}

export function isMet({ auth, isPartial }, actual, defaultAuth) {
  if (!isPartial) return !differ(auth, actual, defaultAuth)
  return getCallers(auth).every((caller) => getCallers(actual, defaultAuth).includes(caller))
}

/** The auth that governs each field of a result, and the interfaces of each type. */
export function readResult(sdl) {
  const getAuth = (node) => node.directives.map(print).filter((text) => text.startsWith('@aws_'))
  const types = (sdl ? parse(sdl).definitions : []).filter(
    ({ fields, name }) => fields && !isHolder(name.value),
  )
  const fields = types.flatMap((type) =>
    type.fields.map((field) => [
      `${type.name.value}.${field.name.value}`,
      getAuth(field).length > 0 ? getAuth(field) : getAuth(type),
    ]),
  )
  const interfaces = types.map((type) => [type.name.value, type.interfaces.map(print)])
  return { fields: new Map(fields), interfaces: new Map(interfaces) }
}

/** Every visible block, once for each fragment that holds it, with the names that it ends with. */
function listVisibleBlocks({ fragments, rules, options }) {
  const { mergedApi, sourceAuth = {} } = options.appsync
  const namesAreLocal =
    mergedApi || Object.keys(sourceAuth).length > 0 || rules.some((rule) => rule.in)
  const findFirstHome = (one) =>
    fragments.find(({ blocks, depth }) => depth === 0 && blocks.includes(one)).name
  // `extends` and `fill` do not bring back a field that a type has hidden.
  const hiddenFields = new Set()
  return fragments.flatMap(({ name: home, blocks, depth }) => {
    const marked = (name, mark) => blocks.find((one) => one.name === name && one.mark === mark)
    const finalName = (name) =>
      marked(name, 'renamed')?.to ??
      rules.find((rule) => rule.name === name && (rule.in ?? home) === home)?.newName ??
      name
    for (const one of blocks)
      for (const own of one.fields)
        if (own.mark === 'hidden' || marked(one.name, 'hidden'))
          hiddenFields.add(`${finalName(one.name)}.${own.name}`)
    const mode = options.appsync.sourceAuth?.[home]
    return blocks
      .filter(({ name }) => !marked(name, 'hidden'))
      .map((one) => ({
        ...one,
        home,
        hiddenFields,
        // An object that several fragments share is read once, so it cannot also come last.
        isRepeat:
          one.form === 'inline' && !namesAreLocal && depth === 0 && findFirstHome(one) !== home,
        name: finalName(one.name),
        nameBeforeRules: marked(one.name, 'renamed')?.to ?? one.name,
        parent: one.parent && finalName(one.parent),
        sourceAuth: mode && !isInterface(one.name) ? [`@aws_${mode}`] : [],
        isFieldless: one.form === 'extension' && one.fields.length === 0,
        fields: one.fields
          .filter(({ mark }) => mark !== 'hidden')
          .map((own) => ({ ...own, name: own.mark === 'renamed' ? own.to : own.name })),
      }))
  })
}

/**
 * A rename can make a type copy fields from itself through other types. The model does not cover
 * that.
 */
export function hasCopyCycle(system) {
  const blocks = listVisibleBlocks(system)
  const getSources = (name) =>
    blocks
      .filter((block) => block.name === name)
      .flatMap(({ parent, interfaces }) =>
        [parent ?? [], system.options.fill ? interfaces : []].flat(),
      )
  return blocks.some(({ name }) => {
    const reached = new Set(getSources(name))
    for (const source of reached) for (const next of getSources(source)) reached.add(next)
    return reached.has(name)
  })
}

/** The auth that a block declares for those of its fields that have none of their own. */
function getHeadAuth(block, siblings) {
  const asWritten = () => {
    if (block.auth.length > 0 || block.form === 'definition') return [block.auth]
    const definitions = siblings.filter(
      ({ form, auth }) => form === 'definition' || (form === 'inline' && auth.length > 0),
    )
    const near = definitions.filter(({ home }) => home === block.home)
    const getAuth = (found) => (found.length > 0 ? found.map(({ auth }) => auth) : [[]])
    // A source API's default mode applies to it by itself, before any rule.
    const alone = getAuth(near.filter((one) => one.nameBeforeRules === block.nameBeforeRules))
    if (block.sourceAuth.length > 0 && alone.some((auth) => auth.length === 0)) return alone
    return getAuth(near.length > 0 ? near : definitions)
  }
  return asWritten().map((auth) => (auth.length > 0 ? auth : block.sourceAuth))
}

/** A canonical field beats a canonical type, which beats the rest. */
function keepCanonicalCopies(copies) {
  const canonical = [
    copies.filter(({ mark }) => mark === 'canonical'),
    copies.filter(({ block }) => block.mark === 'canonical'),
  ]
  return canonical.find((list) => list.length > 0) ?? copies
}

/** The copies that make up a field. One that loses a conflict of types takes its directives with it. */
function keepWinningCopies(all, fieldConflicts) {
  const copies = all.filter(({ block }) => !block.isRepeat)
  if (fieldConflicts !== 'last') return copies.filter(({ type }) => type === copies[0].type)
  return copies.slice(copies.findLastIndex(({ type }) => type !== copies.at(-1).type) + 1)
}

/**
 * Maps each field's coordinate to { declared, copies, own, ancestors }. `declared` lists each
 * declared access as { auth }. One with `isIndirect` comes from a parent or an interface, and can
 * only cause a warning. One with `isPartial` is met if its callers are among the field's.
 * `ancestors` are the fields that `extends` copied the field from, at every level.
 *
 * A rule may drop an interface, so `keptInterfaces` says which are left, where that is known.
 */
export function getDeclaredAccess(system, keptInterfaces) {
  const blocks = listVisibleBlocks(system)
  const done = new Map()

  function getFields(name) {
    if (done.has(name)) return done.get(name)
    done.set(name, new Map())
    const siblings = blocks.filter((block) => block.name === name)
    const copies = new Map()
    const add = (copy) => copies.set(copy.name, [...(copies.get(copy.name) ?? []), copy])

    function copyFrom(getSources, isFill) {
      const present = new Set(copies.keys())
      for (const block of siblings)
        for (const source of getSources(block))
          for (const [field, { own, declared, ancestors }] of getFields(source)) {
            if (present.has(field) || block.hiddenFields.has(`${name}.${field}`)) continue
            const indirect = declared.filter(({ auth }) => auth.length > 0)
            if (isFill && own.length > 0)
              indirect.push(...getHeadAuth(block, siblings).map((auth) => ({ auth })))
            const line = isFill ? ancestors : [`${source}.${field}`, ...ancestors]
            add({ name: field, auth: own, block, indirect, line })
          }
    }

    for (const block of siblings) for (const own of block.fields) add({ ...own, block })
    copyFrom(({ parent }) => (parent ? [parent] : []), false)
    const isKept = (source) => keptInterfaces?.get(name)?.includes(source) ?? true
    if (system.options.fill) copyFrom(({ interfaces }) => interfaces.filter(isKept), true)

    const additions = siblings.filter(({ isFieldless, auth }) => isFieldless && auth.length > 0)
    const fields = new Map()
    for (const [field, all] of copies) {
      const list = keepCanonicalCopies(all)
      const hasAuth = ({ auth }) => auth.length > 0
      const own = keepWinningCopies(list, system.options.fieldConflicts).find(hasAuth)?.auth ?? []
      const declared = list.flatMap(({ auth, block, indirect = [] }) => [
        ...(auth.length > 0 ? [auth] : getHeadAuth(block, siblings)).map((it) => ({ auth: it })),
        ...indirect.map((access) => ({ ...access, isIndirect: true })),
      ])
      if (!list.some(hasAuth))
        declared.push(...additions.map(({ auth }) => ({ auth, isPartial: true })))
      const ancestors = list.flatMap(({ line = [] }) => line)
      const isExtended = additions.length > 0
      const isPinned = list.some(hasAuth) || list.some(({ block }) => block.sourceAuth.length > 0)
      fields.set(field, { declared, own, isPinned, ancestors, copies: list.length, isExtended })
    }
    done.set(name, fields)
    return fields
  }

  const names = [...new Set(blocks.map(({ name }) => name))]
  return new Map(
    names.flatMap((name) => [...getFields(name)].map(([field, all]) => [`${name}.${field}`, all])),
  )
}
