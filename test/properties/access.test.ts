import { SHOWN_ITEMS } from '../support/nesting'
import fc from 'fast-check'
import { Schemax } from 'schemax'
import { expect, test } from 'vitest'
import {
  getDeclaredAccess,
  hasCopyCycle,
  describeCallers,
  differ,
  isMet,
  readResult,
} from '../support/access-model'
import { accessSystem, toOptions, printHead, isInterface } from '../support/access-systems'
import { explainFailure, tally } from '../support/outcomes'
import { check, timeout } from '../support/properties'

const isObjectField = (coordinate) => !isInterface(coordinate.split('.')[0])
const named = ({ message }) => message.match(/\b[A-Z]\w*\.\w+/g) ?? []
const shown = (system) => toOptions(system, SHOWN_ITEMS)
const isNested = ({ fragments }) => fragments.some(({ depth }) => depth > 0)

function run(system) {
  const schema = new Schemax(toOptions(system))
  const diagnostics = schema.check()
  const composes = diagnostics.every(({ severity }) => severity === 'warning')
  const sdl = composes ? schema.toString() : undefined
  const coded = (wanted) => diagnostics.filter(({ code }) => code === wanted)
  return {
    diagnostics,
    sdl,
    result: composes ? readResult(sdl) : undefined,
    changed: coded('access-changed'),
    conflicts: coded('access-conflict'),
  }
}

const isPreserved = ({ rules, options }) =>
  options.directiveConflicts === 'preserve-access' &&
  rules.every(({ kind }) => kind === 'preserveAccess')

/** A system that composes has the callers that were written, or says where it has not. */
function auditResult(system, { result, changed }, count) {
  const { defaultAuth } = system.options.appsync
  const fields = getDeclaredAccess(system, result.interfaces)
  expect([...result.fields.keys()].sort(), 'the fields').toEqual([...fields.keys()].sort())

  const unmet = (coordinate) =>
    (fields.get(coordinate)?.declared ?? []).filter(
      (access) => !isMet(access, result.fields.get(coordinate), defaultAuth),
    )
  const announced = changed.flatMap(named)
  for (const coordinate of [...fields.keys()].filter(isObjectField)) {
    const declared = unmet(coordinate)
    if (declared.length === 0) continue
    const loss = `${coordinate} loses ${JSON.stringify(declared)}`
    expect(announced, `unannounced: ${loss}`).toContain(coordinate)
    const main = declared.filter(({ isIndirect }) => !isIndirect)
    if (isPreserved(system)) expect(main, `only a warning: ${loss}`).toEqual([])
  }
  // A rule or a merge may give a parent callers that nobody wrote, and a child leaves those behind too.
  const leavesParent = (coordinate) =>
    (fields.get(coordinate)?.ancestors ?? [])
      .map((ancestor) => result.fields.get(ancestor))
      .some((auth) => auth.length > 0 && differ(auth, result.fields.get(coordinate), defaultAuth))
  const hasChanged = (coordinate) => unmet(coordinate).length > 0 || leavesParent(coordinate)
  for (const warning of changed)
    expect(named(warning).some(hasChanged), `noise: ${warning.message}`).toBe(true)
  if (announced.flatMap(unmet).some(({ isIndirect }) => isIndirect))
    count('warns of indirect access')
  count(changed.length > 0 ? 'warns' : 'composes quietly')
}

/** An access-conflict needs direct declarations that cannot all be met. Indirect ones only warn. */
function auditConflicts(system, { conflicts }) {
  const { rules, options } = system
  const fields = getDeclaredAccess(system)
  const preserves =
    options.directiveConflicts === 'preserve-access' ||
    rules.some(({ kind }) => kind === 'preserveAccess')

  function isContested(coordinate) {
    if (!fields.has(coordinate)) return false
    const { declared, copies, isPinned, isExtended } = fields.get(coordinate)
    const main = declared.filter(({ isIndirect, isPartial }) => !isIndirect && !isPartial)
    const disagree = main.some((one) =>
      main.some((other) => differ(one.auth, other.auth, options.appsync.defaultAuth)),
    )
    if (preserves && isExtended) return true
    // An interface's head says nothing of its fields, so a bare copy differs from one with auth.
    if (!isObjectField(coordinate) && copies > 1 && isPinned) return true
    if (isPreserved(system)) return disagree
    // Resolving the heads may change one copy's callers, and leave those of a copy whose auth is on the field.
    return (copies > 1 && (disagree || isPinned || preserves)) || (preserves && disagree)
  }
  for (const conflict of conflicts)
    expect(named(conflict).some(isContested), `needless: ${conflict.message}`).toBe(true)
}

test('every field has the callers that were written, or a diagnostic names it', { timeout }, () => {
  const { count, share } = tally()
  check(
    fc.property(accessSystem, (system) => {
      fc.pre(!hasCopyCycle(system))
      const outcome = run(system)
      explainFailure(shown(system), outcome, () => {
        count('all')
        if (outcome.result) auditResult(system, outcome, count)
        else auditConflicts(system, outcome)
        if (outcome.conflicts.length > 0) count('conflicts')
        if (outcome.result && isNested(system)) count('composes nested')
      })
    }),
    1200,
  )
  expect(share('composes quietly')).toBeGreaterThan(0.35)
  expect(share('warns')).toBeGreaterThan(0.1)
  expect(share('warns of indirect access')).toBeGreaterThan(0.03)
  expect(share('conflicts')).toBeGreaterThan(0.03)
  expect(share('composes nested')).toBeGreaterThan(0.15)
})

const listCallers = ({ result }, { options }) =>
  result &&
  [...result.fields]
    .filter(([coordinate]) => isObjectField(coordinate))
    .map(([at, auth]) => `${at} ${describeCallers(auth, options.appsync.defaultAuth)}`)
    .sort()

test('where access is preserved, nesting changes neither success nor callers', { timeout }, () => {
  const { count, share } = tally()
  const nestedSystems = accessSystem.filter(isNested).map((system) => ({
    ...system,
    rules: [],
    options: { ...system.options, directiveConflicts: 'preserve-access' },
  }))
  check(
    fc.property(nestedSystems, (system) => {
      const flatSystem = {
        ...system,
        fragments: system.fragments.map((each) => ({ ...each, depth: 0 })),
      }
      fc.pre(!hasOrderedChoice(system))
      const [nested, flat] = [system, flatSystem].map(run)
      explainFailure(shown(system), nested, () => {
        expect(listCallers(nested, system)).toEqual(listCallers(flat, system))
      })
      count('all')
      if (flat.result) count('composes')
    }),
    400,
  )
  expect(share('composes')).toBeGreaterThan(0.5)
})

/** Whether an option or a rule says that the first or the last wins, and has a choice to make. */
function hasOrderedChoice({ fragments, rules, options }) {
  const blocks = fragments.flatMap((each) => each.blocks)
  const hasTwoHeads = ({ kind, name }) => {
    const heads = [...new Set(blocks.filter((one) => one.name === name).map(printHead))]
    if (kind === 'reduce') return heads.length > 1
    const lengths = heads.map((head) => head.replace(/^extend /, '').length)
    return kind.startsWith('keep') && new Set(lengths).size < heads.length
  }
  const shared = blocks.flatMap(({ fields }) => fields).filter(({ name }) => name.length === 1)
  const hasTwoTypes = new Set(shared.map(({ type }) => type)).size > 1
  return (
    rules.some(hasTwoHeads) || (hasTwoTypes && (options.fill || options.fieldConflicts !== 'error'))
  )
}

test('the order of fragments decides neither success nor callers', { timeout }, () => {
  const { count, share } = tally()
  const orders = accessSystem
    .filter(
      (system) => system.fragments.length > 1 && !hasOrderedChoice(system) && !hasCopyCycle(system),
    )
    .chain((system) =>
      fc
        .shuffledSubarray(system.fragments, { minLength: system.fragments.length })
        .map((list) => (list[0] === system.fragments[0] ? system.fragments.toReversed() : list))
        .map((fragments) => [system, { ...system, fragments }]),
    )
  check(
    fc.property(orders, ([system, shuffled]) => {
      const [first, second] = [system, shuffled].map(run)
      const order = shuffled.fragments.map(({ name }) => name)
      explainFailure(shown(system), first, () => {
        expect(listCallers(second, system), `in the order ${order}`).toEqual(
          listCallers(first, system),
        )
      })
      count('all')
      if (first.result) count('composes')
    }),
    400,
  )
  expect(share('composes')).toBeGreaterThan(0.5)
})
