import { SHOWN_ITEMS } from '../support/nesting'
import fc from 'fast-check'
import { Schemax } from 'schemax'
import { expect, test } from 'vitest'
import { toOptions, hasOutputFields, mixedSystem } from '../support/mixed-systems'
import { explainFailure, tally } from '../support/outcomes'
import { check, timeout } from '../support/properties'
import {
  listFinalBlocks,
  listCopies,
  headStatements,
  memberStatements,
  getDirectiveName,
  readResult,
  schemaStatements,
} from '../support/statements'

const CHOOSE_A_HEAD = ['to', 'keepLongest', 'keepShortest', 'reduce']
const FIELD_CONFLICTS = ['type-conflict', 'default-conflict', 'directive-conflict']

/** What a composed system said, and what came of it. */
function examine(system, { sdl, diagnostics }) {
  const { options, dialect, shareable } = system
  const result = readResult(sdl)
  const blocks = listFinalBlocks(system)
  const isReported = (codes, ...mentions) =>
    diagnostics.some(({ code, message }) => {
      const said = message.match(/@?\w+(\.\w+)?/g)
      return [codes].flat().includes(code) && mentions.every((word) => said.includes(word))
    })
  const fillsFrom = ({ name, interfaces }) => {
    // A clause that a rule drops fills nothing, but one that the target drops has filled by then.
    const isKept = (one) =>
      result(name, 'interface').includes(one) || isReported('interface-clause-dropped', name, one)
    return options.fill ? interfaces.filter(isKept) : []
  }
  const names = [...new Set(blocks.map(({ name }) => name))]
  const copies = names.flatMap((name) => listCopies(name, blocks, fillsFrom))
  return {
    options,
    sdl,
    result,
    blocks,
    copies,
    scoped: [
      ...(options.scopedDirectives ? ['@guard'] : []),
      ...(dialect === 'federation' ? [shareable, '@external'] : []),
    ],
    protective: [
      ...[...(options.scopedDirectives ?? []), ...options.authDirectives].map((name) => `@${name}`),
      ...(dialect === 'federation' ? ['@authenticated'] : []),
    ],
    siblingsOf: ({ name }) => blocks.filter((block) => block.name === name),
    copiesAt: (at) => copies.filter(({ coordinates }) => coordinates[0] === at),
    isReported,
  }
}

/** A copy, and the copies in parents and interfaces that it was made from. */
const getAncestry = (copy) => (copy ? [copy, ...getAncestry(copy.original)] : [])
const isCanonical = (copy) => copy.member.isCanonical || (!copy.original && copy.block.isCanonical)

// All that may account for a missing statement. Each takes the statement, with the `block` or `copy`
// that made it, and the system examined.

const ANYWHERE = {
  'directive-dropped is reported': ({ part, text }, { isReported }) =>
    part === 'directive' && isReported('directive-dropped', getDirectiveName(text)),
  'description-conflict is reported': ({ part, at, copy }, { isReported }) =>
    part === 'description' &&
    (copy?.coordinates ?? [at]).some((coordinate) =>
      isReported('description-conflict', coordinate),
    ),
  'the appsync style makes comments of descriptions': ({ part, text }, { options, sdl }) =>
    part === 'description' && options.target && !options.style && sdl.includes(`# ${text}`),
  'the appsync style has no descriptions inside enums': ({ part, copy }, { options }) =>
    part === 'description' && options.target && !options.style && copy?.block.kind === 'enum',
}

const ON_HEADS = {
  'interface-dropped is reported': ({ part, at, text }, { isReported }) =>
    part === 'interface' && isReported(['interface-dropped', 'interface-clause-dropped'], at, text),
  'directive-lost is reported': ({ part, at, text }, { isReported }) =>
    part === 'directive' && isReported('directive-lost', at, getDirectiveName(text)),
  'a rule chose the head, and the audit of access judges the effect': ({ text, block }) =>
    text === '@aws_iam' && CHOOSE_A_HEAD.includes(block.rule),
  'a canonical type wins its head': ({ part, block }, { siblingsOf }) =>
    ['directive', 'description'].includes(part) &&
    !block.isCanonical &&
    siblingsOf(block).some((other) => other.isCanonical),
  'preserving access moves auth onto the fields': ({ text, block }, { options, result, blocks }) =>
    text === '@aws_iam' &&
    (options.directiveConflicts === 'preserve-access' ||
      blocks.some(({ rule }) => rule === 'preserveAccess')) &&
    block.members.every(
      ({ name }) =>
        options.appsync?.mergedApi || result(`${block.name}.${name}`, 'directive').includes(text),
    ),
  'a scoped directive moves onto the fields, where its cover is checked': ({ text, block }, all) =>
    all.scoped.includes(getDirectiveName(text)) && holdsFields(block, all),
  'a scoped directive leaves with the hidden fields that it covered': ({ text, block }, all) =>
    all.scoped.includes(getDirectiveName(text)) && block.isEmptied,
  "an extension's auth leaves with its fields, hidden or beaten by canonical ones": (it, all) => {
    const own = all.copies.filter(({ block }) => block === it.block)
    const isBeaten = (copy) => ON_COPIES['a canonical copy wins']({ copy }, all)
    const isGone = own.length > 0 ? own.every(isBeaten) : it.block.isEmptied
    return it.text === '@aws_iam' && it.block.form === 'extension' && isGone
  },
  'an extension whose fields are all hidden adds no type': ({ part, block }) =>
    part === 'presence' && block.form === 'extension' && block.isEmptied,
  'a type with a visible copy loses @hidden': ({ text, block }, { siblingsOf }) =>
    text === '@hidden' && siblingsOf(block).some(({ directives }) => !directives.includes(text)),
}

/** These account for a whole copy of a member. */
const ON_COPIES = {
  'fieldConflicts took another copy, and says so': ({ copy }, { options, isReported }) =>
    options.fieldConflicts !== 'error' &&
    copy.coordinates.some((coordinate) => isReported(FIELD_CONFLICTS, coordinate)),
  'a canonical copy wins': ({ copy }, { copiesAt }) =>
    getAncestry(copy).some(
      (step) =>
        !step.member.isCanonical &&
        copiesAt(step.coordinates[0]).some(
          (other) => other.member !== step.member && isCanonical(other),
        ),
    ),
  'of the blocks that ask for a field, a canonical one wins': ({ copy }, { copiesAt }) =>
    getAncestry(copy).some(
      ({ original, block, coordinates }) =>
        original &&
        !block.isCanonical &&
        copiesAt(coordinates[0]).some((one) => one.block.isCanonical),
    ),
  'of two interfaces, the first fills': ({ copy }, { copiesAt }) =>
    getAncestry(copy).some(
      ({ isFilled, source, coordinates }) =>
        isFilled && copiesAt(coordinates[0]).some((other) => other.source !== source),
    ),
}

const ON_MEMBERS = {
  ...ON_COPIES,
  'a field with a visible copy loses @hidden': ({ text, copy }, { copiesAt }) =>
    text === '@hidden' &&
    copiesAt(copy.coordinates[0]).some(({ member }) => !member.directives.includes(text)),
}

const holdsFields = (block, { copies }) => copies.some((copy) => copy.block === block)
const reasonFor = (statement, all, reasons) =>
  Object.keys(reasons).find((reason) => reasons[reason](statement, all))

function expectNothingLost(system, all, count) {
  const isKept = ({ at, part, text }) => all.result(at, part).includes(text)
  const account = (statements, reasons) => {
    for (const statement of statements.filter((it) => !isKept(it))) {
      const { at, part, text } = statement
      const reason = reasonFor(statement, all, { ...ANYWHERE, ...reasons })
      expect(reason, `lost ${part}: ${at} ${text}`).toBeDefined()
      count('accounts for a loss')
    }
  }
  account(schemaStatements(system))
  for (const block of all.blocks)
    account(
      headStatements(block).map((it) => ({ ...it, block })),
      ON_HEADS,
    )

  const statementsOf = (copy) =>
    memberStatements(copy.member, copy.coordinates[0]).map((it) => ({ ...it, copy }))
  const isWhole = (copy) =>
    statementsOf(copy).every(
      (it) => isKept(it) || it.text === '@hidden' || reasonFor(it, all, ANYWHERE),
    )
  for (const copy of all.copies) {
    const [at] = copy.coordinates
    account(statementsOf(copy), ON_MEMBERS)
    expect(all.copiesAt(at).some(isWhole), `no copy won: ${at}`).toBe(true)
  }
}

/** A head's scoped directive covers the fields of the blocks that had it, and no others. */
function expectScope(directive, all, count) {
  const { options, result, copies, copiesAt, siblingsOf, isReported } = all
  if (isReported('directive-dropped', directive)) return
  const only = (uses) => uses.filter((applied) => getDirectiveName(applied) === directive)
  const either = (first, second) => (first.length > 0 ? first : second)
  const headOf = (block) => {
    if (block.form !== 'inline') return only(block.directives)
    const definitions = siblingsOf(block).filter(({ form }) => form === 'definition')
    const near = definitions.filter(({ home }) => home === block.home)
    return [...new Set(either(near, definitions).flatMap(headOf))]
  }
  const getCoveringDirectives = ({ member, block }) =>
    either(only(member.directives), headOf(block))

  for (const copy of copies.filter(({ block }) => hasOutputFields(block))) {
    const {
      block,
      coordinates: [at],
    } = copy
    const onField = only(result(at, 'directive'))
    const onHead = only(result(block.name, 'directive'))
    const siblings = siblingsOf(block)
    const holders = siblings.filter((one) => holdsFields(one, all))

    // Federation's directives stay on heads that the user asked to merge.
    const isMerged =
      directive !== '@guard' &&
      (options.directiveConflicts === 'merge' ||
        siblings.some(({ rule }) => rule === 'mergeDirectives'))
    const isAlike = (one) => `${headOf(one)}` === `${headOf(block)}`
    const stays = isMerged || holders.every(isAlike)
    // Moving comes before the rules, so a rule that joins two names meets each head as it stood.
    const namesakes = holders.filter((one) => one.nameBeforeRules === block.nameBeforeRules)
    // An inline type has no head for a rule to take, and shares the fate of its definitions'.
    const heads =
      block.form === 'inline' ? namesakes.filter(({ form }) => form === 'definition') : [block]
    const lostWithItsHead =
      (stays && siblings.some((one) => CHOOSE_A_HEAD.includes(one.rule) || one.isCanonical)) ||
      (heads.some(({ rule }) => CHOOSE_A_HEAD.includes(rule)) && namesakes.every(isAlike))
    // A copied field is the parent's merged field, which has the directives of all its copies.
    const hasOwn =
      copy.original && copiesAt(at).some(({ member }) => only(member.directives).length > 0)
    if (!lostWithItsHead && !hasOwn && !reasonFor({ copy }, all, ON_COPIES))
      for (const applied of getCoveringDirectives(copy))
        expect([...onField, ...onHead], `uncovered: ${at} by ${applied}`).toContain(applied)

    const shared = siblings.filter((one) => isMerged || !holders.includes(one)).flatMap(headOf)
    const allowed = [...copiesAt(at).flatMap(getCoveringDirectives), ...shared]
    for (const applied of either(onField, onHead))
      expect(allowed, `spread: ${applied} to ${at}`).toContain(applied)
    if (!stays) count('moves a scoped directive')
  }
}

/** A protective directive on a merged head covers only the members written under it, or is reported. */
function expectNoSilentSpread(directive, all, count) {
  const { result, copies, copiesAt, siblingsOf, isReported } = all
  const isProtective = (text) => all.protective.includes(getDirectiveName(text))
  const inherits = ({ form, directives }) => form !== 'definition' && !directives.some(isProtective)
  const isScoped = all.scoped.includes(directive)
  for (const {
    block,
    coordinates: [at],
  } of copies) {
    const siblings = siblingsOf(block)
    const forWholeType = siblings.filter(
      ({ form, members, isEmptied }) =>
        members.length === 0 && !isEmptied && (isScoped || form === 'extension'),
    )
    const declared = [
      ...forWholeType,
      ...copiesAt(at).flatMap((copy) => [
        copy.member,
        ...(inherits(copy.block)
          ? siblings.filter(({ form }) => form === 'definition')
          : [copy.block]),
      ]),
    ].flatMap(({ directives }) => directives)
    const isReplaced =
      isScoped && result(at, 'directive').some((text) => getDirectiveName(text) === directive)
    const spread = result(block.name, 'directive').filter(
      (text) => getDirectiveName(text) === directive && !declared.includes(text),
    )
    if (spread.length === 0 || isReplaced) continue
    expect(isReported('directive-spread', at, directive), `silent: ${spread} on ${at}`).toBe(true)
    count('reports a spread')
  }
}

test('all that a fragment said is in the result, or is accounted for', { timeout }, () => {
  const { count, share } = tally()
  check(
    fc.property(mixedSystem, (system) => {
      const schema = new Schemax(toOptions(system))
      const diagnostics = schema.check()
      const seen = new Set(['all'])
      if (diagnostics.every(({ severity }) => severity === 'warning')) {
        const outcome = { diagnostics, sdl: schema.toString() }
        const shown = toOptions(system, SHOWN_ITEMS)
        const note = (kind) => seen.add(kind)
        explainFailure(shown, outcome, () => {
          const all = examine(system, outcome)
          expectNothingLost(system, all, note)
          for (const directive of all.scoped) expectScope(directive, all, note)
          for (const directive of all.protective) expectNoSilentSpread(directive, all, note)
        })
        if (system.fragments.some(({ depth }) => depth > 0)) note('nested')
        if (diagnostics.some(({ code }) => code === 'directive-lost')) note('reports a loss')
        note('composes').add(system.dialect).add(system.options.target)
      }
      seen.forEach(count)
    }),
    1000,
  )
  expect(share('composes')).toBeGreaterThan(0.4)
  expect(share('accounts for a loss')).toBeGreaterThan(0.1)
  expect(share('moves a scoped directive')).toBeGreaterThan(0.03)
  expect(share('nested')).toBeGreaterThan(0.1)
  expect(share('reports a spread')).toBeGreaterThan(0.02)
  expect(share('reports a loss')).toBeGreaterThan(0.02)
  expect(share('federation')).toBeGreaterThan(0.08)
  expect(share('mergedApi')).toBeGreaterThan(0.08)
  expect(share('appsync')).toBeGreaterThan(0.04)
})
