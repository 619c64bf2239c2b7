import { quote } from '../../util/text'
import { getSourceName } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { EMPTY, type Declaration } from '../model/nodes'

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
    for (const block of copy.comments ?? EMPTY) (comments ??= new Set()).add(block)
    if (!copy.description) continue
    described ??= copy
    const kept = described.description?.value ?? ''
    if (copy.description.value === kept) continue
    report.warn({
      code: 'description-conflict',
      message: `${coordinate} has two descriptions. ${quote(kept)} in ${getSourceName(described)} is kept, and ${quote(copy.description.value)} in ${getSourceName(copy)} is not.`,
      at: [described, copy],
      hint: 'Make them equal, or remove one.',
    })
  }
  if (described) into.description = described.description
  if (comments) into.comments = [...comments]
}
