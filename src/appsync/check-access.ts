import { sourceOf } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { list } from '../diagnostics/wording'
import { getOrAdd } from '../model/collections'
import { membersOf, NONE, type Member } from '../model/nodes'
import { isFieldlessExtension, type Group, type Part } from '../model/part'
import { printDirectives } from '../print/print'
import { authOf, describeAuth, effectiveAuth, type Auth } from './auth'

interface Check {
  /** The same for two lists that let the same callers in. */
  readonly callers: (auth: Auth) => string
  readonly report: Report
}

/** One fragment's copy of a field, with the directives that now decide who may read it. */
interface Copy {
  readonly field: Member
  readonly auth: Auth
}

interface Change {
  readonly before: Auth
  readonly after: Auth
  readonly isForbidden: boolean
  readonly fields: Member[]
}

const MOST_FIELDS = 50
const DEFAULT_ONLY: readonly Auth[] = [NONE]

/** Reports each field whose copies have different callers under the merged head. */
export function checkCopiesAgree(group: Group, ofHead: Auth, { callers, report }: Check): void {
  const firstCopies = new Map<string, Copy>()
  for (const { node } of group) {
    for (const field of membersOf(node)) {
      const copy = { field, auth: effectiveAuth(field, ofHead) }
      const first = getOrAdd(firstCopies, field.name.value, () => copy)
      if (first !== copy && callers(first.auth) !== callers(copy.auth))
        reportConflict(node.name.value, first, copy, report)
    }
  }
}

/** Reports the fields whose callers are no longer those that their own fragment gave them. */
export function checkCallersStay(
  group: Group,
  ofHead: Auth,
  preserving: boolean,
  { callers, report }: Check,
): void {
  const adders = group.filter((part) => isFieldlessExtension(part) && authOf(part.node).length > 0)
  const changes = new Map<string, Change>()
  for (const { node, rule, preserve, writtenAuth = DEFAULT_ONLY, movedAuth = NONE } of group) {
    const after = movedAuth.length > 0 ? movedAuth : ofHead
    const before = writtenAuth.find((auth) => callers(auth) !== callers(after))
    if (!before) continue
    const isForbidden = preserving && adders.length > 0 && (rule === undefined || preserve === true)
    const key = `${isForbidden} ${callers(before)} ${callers(after)}`
    for (const field of membersOf(node)) {
      const [own] = authOf(field)
      if (own && own !== movedAuth[0]) continue
      getOrAdd(changes, key, (): Change => ({
        before,
        after,
        isForbidden,
        fields: [],
      })).fields.push(field)
    }
  }
  for (const change of changes.values())
    reportChange(group[0].node.name.value, change, adders, report)
}

function reportConflict(type: string, first: Copy, second: Copy, report: Report): void {
  const name = first.field.name.value
  const side = ({ field, auth }: Copy): string => `${describeAuth(auth)} in ${sourceOf(field)}`
  report.error({
    code: 'access-conflict',
    message: `${type}.${name} has different callers: ${side(first)}, but ${side(second)}.`,
    at: [first.field, second.field],
    hint: `Write the same directives on ${name} in both, such as ${printDirectives(first.auth.length > 0 ? first.auth : second.auth)}.`,
  })
}

export function listFields(type: string, fields: readonly Member[]): string {
  return list([...new Set(fields.map(({ name }) => `${type}.${name.value}`))], MOST_FIELDS)
}

function reportChange(
  type: string,
  { before, after, isForbidden, fields }: Change,
  adders: readonly Part[],
  report: Report,
): void {
  const extensions = adders.slice(0, MOST_FIELDS).map(({ node }) => node)
  const fault = {
    message: `Who may read ${listFields(type, fields)} changes from ${describeAuth(before)} to ${describeAuth(after)}.`,
    at: [...fields, ...extensions],
    hint:
      adders.length > 0
        ? `An extension with no fields adds its directives to all of ${type}. Write them on the fields that they are meant for.`
        : `To keep each field's callers, use the rule { def: /^type ${type}\\b/, preserveAccess: true } instead.`,
  }
  if (isForbidden) report.error({ code: 'access-conflict', ...fault })
  else report.warn({ code: 'access-changed', ...fault })
}
