import type { ImportLine } from '../../core/diagnostics/origin'
import {
  EMPTY,
  getDefinitionKey,
  getMembers,
  type Definition,
  type Member,
} from '../../core/model/nodes'
import { getOrAdd } from '../../util/collections'
import { importsWhole } from './import-graph'
import type { ImportedFile } from './imported-file'

export interface Block {
  readonly file: ImportedFile
  readonly node: Definition
}

/** A name as an import line spells it: `Post`, `Query.posts` or `Query.*`. */
export interface Wanted {
  readonly key: string
  /** Absent if all of it is wanted. */
  readonly member?: string | undefined
}

export interface Relay extends Wanted {
  readonly importer: ImportedFile
  readonly line: ImportLine
}

export function relaysOf(importer: ImportedFile): Relay[] {
  return importer.lines
    .filter((line) => !importsWhole(line))
    .flatMap((line) =>
      (line.names ?? EMPTY).map((name) => {
        const [key = '', member] = name.split('.')
        return { importer, line, key, member: member === '*' ? undefined : member }
      }),
    )
}

/** What can be imported by name from some files: what they define, and what they import by name. */
export class Offer {
  readonly #blocks = new Map<string, Block[]>()
  readonly #implementers = new Map<string, string[]>()
  readonly #relays = new Map<string, Relay[]>()
  readonly #members = new Map<string, Map<string, Member[]>>()

  constructor(readonly files: ReadonlySet<ImportedFile>) {
    for (const file of files) {
      for (const node of file.definitions) {
        getOrAdd(this.#blocks, getDefinitionKey(node), () => []).push({ file, node })
        for (const { name } of node.interfaces ?? EMPTY)
          getOrAdd(this.#implementers, name.value, () => []).push(getDefinitionKey(node))
      }
      for (const relay of relaysOf(file)) getOrAdd(this.#relays, relay.key, () => []).push(relay)
    }
  }

  get keys(): Iterable<string> {
    return this.#blocks.keys()
  }

  /** Other tools import a directive without its `@`. */
  keyFor(name: string): string {
    return !this.#blocks.has(name) && this.#blocks.has(`@${name}`) ? `@${name}` : name
  }

  blocksOf(key: string): readonly Block[] {
    return this.#blocks.get(key) ?? EMPTY
  }

  membersIn(key: string): ReadonlyMap<string, readonly Member[]> {
    return getOrAdd(this.#members, key, () => {
      const byName = new Map<string, Member[]>()
      for (const member of this.blocksOf(key).flatMap(({ node }) => getMembers(node)))
        getOrAdd(byName, member.name.value, () => []).push(member)
      return byName
    })
  }

  implementersOf(key: string): readonly string[] {
    return this.#implementers.get(key) ?? EMPTY
  }

  relaysFor({ key, member }: Wanted): Relay[] {
    const bare = key.startsWith('@') ? this.#relays.get(key.slice(1)) : undefined
    return [...(this.#relays.get(key) ?? EMPTY), ...(bare ?? EMPTY)].filter(
      (relay) => member === undefined || relay.member === undefined || relay.member === member,
    )
  }

  defines({ key, member }: Wanted): boolean {
    return member === undefined ? this.#blocks.has(key) : this.membersIn(key).has(member)
  }
}
