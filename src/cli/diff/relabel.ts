import { changeUnknownValues } from '../../compose/extensions'
import type { Located, Relocate } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'

/**
 * Changes the file name that a fragment's locations show, such as `a.graphql` to
 * `git:main:a.graphql`, so that they do not point to the current version of the file.
 * The fragment keeps its name, because a type resolution's `in` refers to that name.
 */
export function relabelFragment(
  fragment: LoadedFragment,
  toLabel: (name: string) => string,
): LoadedFragment {
  const wrapRelocate =
    (relocate: Relocate | undefined): Relocate =>
    (location, position) => {
      const relocated = relocate?.(location, position) ?? location
      return { ...relocated, source: toLabel(relocated.source) }
    }
  const relabelNode = ({ origin, offset }: Located): Located => ({
    origin: origin && {
      ...origin,
      source: { ...origin.source, relocate: wrapRelocate(origin.source.relocate) },
    },
    offset,
  })
  const relabelProblem = (problem: Problem): Problem => ({
    ...problem,
    at: problem.at.map(relabelNode),
  })
  const relabelProblems = (problems: readonly Problem[] = []): Problem[] =>
    problems.map(relabelProblem)
  return {
    ...changeUnknownValues(fragment, relabelProblem),
    relocate: wrapRelocate(fragment.relocate),
    errors: relabelProblems(fragment.errors),
    warnings: relabelProblems(fragment.warnings),
  }
}
