import type { Report } from '../diagnostics/report'
import { uniqueBy } from '../model/collections'
import { isObject, NONE, type Definition, type Member, type NamedType } from '../model/nodes'
import type { Merged } from '../model/part'
import type { AuthMode } from '../options/options'
import { printDirectives } from '../print/print'
import { authOf, callersKey, describeAuth, effectiveAuth, usesKey, type Auth } from './auth'
import { listFields } from './check-access'

/** Fields on their way from one type into another. */
export interface Copying {
  readonly from: Definition
  readonly into: Merged
  readonly by: 'extends' | 'fill'
  /** The name of `from` in the head that asked for them. */
  readonly clause: NamedType
  readonly fields: readonly Member[]
}

/** Gives copied fields the callers that the asking head gives its own, and reports surprises. */
export function settleCopiedAccess(
  copying: Copying,
  defaultAuth: AuthMode | undefined,
  report: Report,
): readonly Member[] {
  const { from, into, by, clause, fields } = copying
  if (!isObject(into.node) || fields.length === 0) return fields
  const moved = movedAuthOf(copying, report)
  const ofHead = effectiveAuth({ directives: moved }, authOf(into.node))
  const differs = (auth: Auth): boolean =>
    auth.length > 0 && callersKey(auth, defaultAuth) !== callersKey(ofHead, defaultAuth)
  const type = into.node.name.value
  const ofParent = authOf(from)

  if (by === 'extends' && differs(ofParent)) {
    const changed = fields.filter((field) => authOf(field).length === 0)
    if (changed.length > 0) {
      report.warn({
        code: 'access-changed',
        message: `Who may read ${listFields(type, changed)} changes from ${describeAuth(ofParent)} on ${from.name.value} to ${describeAuth(ofHead)}, since a head's directives are not inherited.`,
        at: [clause, from],
        hint: `To keep the callers, write ${printDirectives(ofParent)} on ${type} too.`,
      })
    }
  }
  for (const field of by === 'fill' ? fields.filter((filled) => differs(authOf(filled))) : NONE) {
    report.warn({
      code: 'access-changed',
      message: `Who may read ${type}.${field.name.value} changes from ${describeAuth(ofHead)} to ${describeAuth(authOf(field))}, which "fill" brings from ${from.name.value}.`,
      at: [field, clause],
      hint: `Write ${field.name.value} in ${type} itself, with the directives that it should have.`,
    })
  }
  if (moved.length === 0) return fields
  return fields.map((field) =>
    authOf(field).length > 0
      ? field
      : { ...field, directives: [...(field.directives ?? NONE), ...moved] },
  )
}

/** What preserving access took off the heads that ask for these fields. */
function movedAuthOf({ from, into, by, fields }: Copying, report: Report): Auth {
  const asking = into.parts.filter(({ node, movedAuth }) => {
    const clauses = by === 'extends' ? node.parents : node.interfaces
    return movedAuth && clauses?.some(({ name }) => name.value === from.name.value)
  })
  const [first, second] = uniqueBy(asking, ({ movedAuth = NONE }) => usesKey(movedAuth))
  const uncovered = second ? fields.filter((field) => authOf(field).length === 0) : NONE
  if (first && second && uncovered.length > 0) {
    const type = into.node.name.value
    report.error({
      code: 'access-conflict',
      message: `Two heads take ${listFields(type, uncovered)} from ${from.name.value}, with different callers: ${describeAuth(first.movedAuth ?? NONE)}, but ${describeAuth(second.movedAuth ?? NONE)}.`,
      at: [first.node, second.node],
      hint: `Name ${from.name.value} in only one of the heads, or write those fields in ${type} itself.`,
    })
  }
  return first?.movedAuth ?? NONE
}
