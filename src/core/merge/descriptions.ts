import { quote } from '../../util/text'
import { getSourceName } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { EMPTY, type Declaration } from '../model/nodes'

/**
 * Gives `merged` the first description among the copies, and every distinct `#` comment.
 * Warns about each later description that differs from the first.
 */
export function mergeDescriptionsAndComments(
  merged: Declaration,
  copies: readonly Declaration[],
  coordinate: string,
  report: Report,
): void {
  let firstDescribed: Declaration | undefined
  // Most copies have no comments, so the set is created only when it is needed.
  let comments: Set<string> | undefined
  for (const copy of copies) {
    for (const comment of copy.comments ?? EMPTY) (comments ??= new Set()).add(comment)
    if (!copy.description) continue
    firstDescribed ??= copy
    const keptText = firstDescribed.description?.value ?? ''
    if (copy.description.value === keptText) continue
    report.warn({
      code: 'description-conflict',
      message: `${coordinate} has two descriptions. ${quote(keptText)} in ${getSourceName(firstDescribed, [copy])} is kept, and ${quote(copy.description.value)} in ${getSourceName(copy, [firstDescribed])} is not.`,
      at: [firstDescribed, copy],
      hint: 'Make the descriptions equal, or remove one of them.',
    })
  }
  if (firstDescribed) merged.description = firstDescribed.description
  if (comments) merged.comments = [...comments]
}
