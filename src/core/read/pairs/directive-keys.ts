// A key in a body can hold directives, in two forms. Both of these put `@aws_iam` on `email`:
//
//     { email: 'String', '@aws_iam': null }          applies to the member before the key
//     { 'email:@aws_iam': null, email: 'String' }    a targeted key, which names its member
//
// Only a targeted key keeps its meaning when a formatter sorts the keys of a JSON file.

import { truncate } from '../../../util/text'

/** Matches the `email:` in `'email:@aws_iam'`, and captures the name. */
export const TARGETED_KEY_PREFIX = /^\s*([_A-Za-z]\w*)\s*:\s*(?=@)/

/** Whether a key names the member that its directives apply to, as `'email:@aws_iam'` does. */
export function isTargetedKey(key: string): boolean {
  return TARGETED_KEY_PREFIX.test(key)
}

/** Whether a key starts with directives, which apply to the member before the key. */
export function isDirectiveKey(key: string): boolean {
  return /^[\s,]*@/.test(key)
}

/**
 * Rewrites `@aws_iam` as the JSON entry `"field:@aws_iam": null`, for use as an example in a hint.
 */
export function formatTargetedKeyExample(key: string): string {
  return `${JSON.stringify(`field:${truncate(key.trim())}`)}: null`
}
