import type { Placed, Relocate } from '../../core/diagnostics/origin'
import type { Fault } from '../../core/diagnostics/report'
import type { SourcedFragment } from '../../core/model/items'

/** Rules know a fragment by its plain name, but its places must not be taken for today's file. */
export function relabelled(
  fragment: SourcedFragment,
  label: (name: string) => string,
): SourcedFragment {
  const labelling =
    (inner: Relocate | undefined): Relocate =>
    (location, place) => {
      const relocated = inner?.(location, place) ?? location
      return { ...relocated, source: label(relocated.source) }
    }
  const move = ({ origin, offset }: Placed): Placed => ({
    origin: origin && {
      ...origin,
      source: { ...origin.source, relocate: labelling(origin.source.relocate) },
    },
    offset,
  })
  const moved = (faults: readonly Fault[] = []): Fault[] =>
    faults.map((fault) => ({ ...fault, at: fault.at.map(move) }))
  return {
    ...fragment,
    relocate: labelling(fragment.relocate),
    errors: moved(fragment.errors),
    warnings: moved(fragment.warnings),
  }
}
