import { truncate } from '../../../util/text'

/** The start of a key such as `'pay:@aws_iam'`, which names the field of its directives. */
export const AIMED_DIRECTIVES = /^\s*([_A-Za-z]\w*)\s*:\s*(?=@)/

export function isAimedKey(key: string): boolean {
  return AIMED_DIRECTIVES.test(key)
}

/** Whether a key starts with directives, which go to the member before it. */
export function isDirectiveKey(key: string): boolean {
  return /^[\s,]*@/.test(key)
}

/** Such a key as JSON, in the form that no sorting can take from its field. */
export function aimedSpelling(key: string): string {
  return `${JSON.stringify(`field:${truncate(key.trim())}`)}: null`
}
