// AppSync fails to parse a comment before an enum value if it contains `null`, `true` or `false`.

import { EMPTY, type Definition } from '../../../core/model/nodes'

/** Whether AppSync would fail on this comment, if it came before an enum value. */
export function isUnparsableEnumComment(comment: string): boolean {
  return /\b(?:null|true|false)\b/.test(comment)
}

/** Call this after the style is applied, because a style may turn a comment into a description. */
export function dropUnparsableEnumComments(definitions: readonly Definition[]): void {
  for (const { values = EMPTY } of definitions) {
    for (const value of values) {
      if (!value.comments) continue
      const kept = value.comments.filter((comment) => !isUnparsableEnumComment(comment))
      value.comments = kept.length > 0 ? kept : undefined
    }
  }
}
