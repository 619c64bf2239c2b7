import type { Located, Relocate } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'

/** Rules know a fragment by its plain name, but its places must not be taken for today's file. */
export function relabelled(
  fragment: LoadedFragment,
  label: (name: string) => string,
): LoadedFragment {
  const labelling =
    (inner: Relocate | undefined): Relocate =>
    (location, place) => {
      const relocated = inner?.(location, place) ?? location
      return { ...relocated, source: label(relocated.source) }
    }
  const move = ({ origin, offset }: Located): Located => ({
    origin: origin && {
      ...origin,
      source: { ...origin.source, relocate: labelling(origin.source.relocate) },
    },
    offset,
  })
  const moved = (problems: readonly Problem[] = []): Problem[] =>
    problems.map((problem) => ({ ...problem, at: problem.at.map(move) }))
  return {
    ...fragment,
    relocate: labelling(fragment.relocate),
    errors: moved(fragment.errors),
    warnings: moved(fragment.warnings),
  }
}
