import { getEnclosingFragments, type FragmentSource } from '../../../core/diagnostics/origin'
import { getDefiningBlocks } from '../../../core/model/block'
import { isTypeDefinition, type Block } from '../../../core/model/nodes'
import { getOrAdd, groupBy } from '../../../util/collections'

/**
 * What `@renamed` or `@hidden` says of each name. A mark reaches its own fragment, then each named one
 * around it, for as long as no other fragment in there defines the name. So a service may span files,
 * and two services in one outer fragment stay apart.
 */
export class Marks<Mark> {
  /** How many definitions of each name a fragment holds, however deep. */
  readonly #counts = new Map<FragmentSource, Map<string, number>>()
  readonly #marks = new Map<FragmentSource, Map<string, Mark>>()

  /** Takes each definition of a name, before any is marked. */
  constructor(definitions: Iterable<readonly [fragment: FragmentSource, name: string]>) {
    for (const [fragment, name] of definitions) {
      for (const source of getEnclosingFragments(fragment)) {
        const counts = getOrAdd(this.#counts, source, () => new Map<string, number>())
        counts.set(name, (counts.get(name) ?? 0) + 1)
      }
    }
  }

  get isEmpty(): boolean {
    return this.#marks.size === 0
  }

  /** Returns whether that agrees with the earlier marks within its reach. */
  mark(fragment: FragmentSource, name: string, mark: Mark): boolean {
    const own = this.#countIn(fragment, name)
    return getEnclosingFragments(fragment)
      .filter(
        (source) => source === fragment || (source.parent && this.#countIn(source, name) === own),
      )
      .every((source) => {
        const marks = getOrAdd(this.#marks, source, () => new Map<string, Mark>())
        return getOrAdd(marks, name, () => mark) === mark
      })
  }

  /** The mark on what a fragment means by a name. */
  markOn(fragment: FragmentSource, name: string): Mark | undefined {
    for (let source: FragmentSource | undefined = fragment; source; source = source.parent) {
      const mark = this.#marks.get(source)?.get(name)
      if (mark !== undefined || this.#countIn(source, name) > 0) return mark
    }
    return undefined
  }

  #countIn(source: FragmentSource, name: string): number {
    return this.#counts.get(source)?.get(name) ?? 0
  }
}

export function marksForTypes<Mark>(blocks: readonly Block[]): Marks<Mark> {
  return new Marks(typeDefiners(blocks).map(({ source, node }) => [source, node.name.value]))
}

export function typeDefiners(blocks: readonly Block[]): Block[] {
  const types = blocks.filter(({ node }) => isTypeDefinition(node))
  return [...groupBy(types, ({ node }) => node.name.value).values()].flatMap(getDefiningBlocks)
}
