import type { FieldData, LastStep, PageData, TypeData } from '../page-data'
import { nameCaller, type CallerWords } from './words'

export type Verdict = 'reaches' | 'allowed' | 'denied'

export const VERDICTS: readonly Verdict[] = ['reaches', 'allowed', 'denied']

export interface Caller extends CallerWords {
  readonly id: string
  readonly lastSteps: readonly LastStep[]
}

export interface Field extends FieldData {
  readonly ownerType: TypeData
  readonly allowed: ReadonlySet<Caller>
  /** All that a search looks at, in lower case. */
  readonly text: string
}

export interface Filter {
  readonly search: string
  readonly callers: readonly Caller[]
  readonly verdict: Verdict | undefined
}

export interface Model {
  readonly callers: readonly Caller[]
  readonly fields: readonly Field[]
}

function at<T>(items: readonly T[], index: number): T {
  const item = items[index]
  if (item === undefined) throw new Error("The page's data is damaged.")
  return item
}

export function modelOf(data: PageData): Model {
  const callers = data.callers.map((caller) => ({ ...caller, ...nameCaller(caller.id) }))
  const permits = data.permits.map((permit) => new Set(permit.map((index) => at(callers, index))))
  const fields = data.fields.map((field) => ({
    ...field,
    ownerType: at(data.types, field.owner),
    allowed: at(permits, field.permit),
    text: [field.coordinate, field.type, field.description, ...field.places]
      .join('\n')
      .toLowerCase(),
  }))
  return { callers, fields }
}

export function verdictOn(field: Field, caller: Caller): Verdict {
  if (!field.allowed.has(caller)) return 'denied'
  return caller.lastSteps[field.owner] === null ? 'allowed' : 'reaches'
}

/** A shortest way to a field that the caller reaches, or its last few fields. */
export function wayTo(field: Field, caller: Caller, { fields }: Model, most = Infinity): Field[] {
  const way = [field]
  let step = caller.lastSteps[field.owner]
  while (typeof step === 'number' && way.length < most) {
    const earlier = at(fields, step)
    way.push(earlier)
    step = caller.lastSteps[earlier.owner]
  }
  return way.reverse()
}

export function fieldsMatching({ fields }: Model, { search, callers, verdict }: Filter): Field[] {
  const words = search.toLowerCase().split(/\s+/)
  return fields.filter(
    (field) =>
      words.every((word) => field.text.includes(word)) &&
      (verdict === undefined || meets(field, callers, verdict)),
  )
}

/** A field's verdict for several callers is the one that lets the most through. */
function meets(field: Field, callers: readonly Caller[], verdict: Verdict): boolean {
  const isHeld = (held: Verdict): boolean => callers.some((one) => verdictOn(field, one) === held)
  return VERDICTS.find(isHeld) === verdict
}
