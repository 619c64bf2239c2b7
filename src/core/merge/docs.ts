import { sourceOf } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { quote } from '../../util/text'
import { NONE, type Declaration } from '../model/nodes'

/** The first description of several copies, and each comment that they have. */
export function mergeDocs(
  into: Declaration,
  copies: readonly Declaration[],
  coordinate: string,
  report: Report,
): void {
  let described: Declaration | undefined
  let comments: Set<string> | undefined
  for (const copy of copies) {
    for (const block of copy.comments ?? NONE) (comments ??= new Set()).add(block)
    if (!copy.description) continue
    described ??= copy
    const kept = described.description?.value ?? ''
    if (copy.description.value === kept) continue
    report.warn({
      code: 'description-conflict',
      message: `${coordinate} has two descriptions. ${quote(kept)} in ${sourceOf(described)} is kept, and ${quote(copy.description.value)} in ${sourceOf(copy)} is not.`,
      at: [described, copy],
      hint: 'Make them equal, or remove one.',
    })
  }
  if (described) into.description = described.description
  if (comments) into.comments = [...comments]
}
