import type { ImportLine } from '../../core/diagnostics/origin'
import {
  EMPTY,
  getMembers,
  getNamedType,
  type Declaration,
  type Member,
} from '../../core/model/nodes'
import { getOrAdd, memoize } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'
import { quote } from '../../util/text'
import type { ImportGraph } from './import-graph'
import type { ImportedFile } from './imported-file'
import { Offer, relaysOf, type Relay, type Wanted } from './offer'
import { Selection } from './selection'

/** A file that is imported in part, with the lines that ask for it. */
export interface InPart {
  readonly selection: Selection
  readonly lines: Set<ImportLine>
}

interface Need extends Wanted {
  readonly offer: Offer
  /** For an interface: whether the types that implement it come too. */
  readonly withImplementers: boolean
}

/** Follows the named imports of some files, to all that those names refer to. */
export function selectByName(
  importers: Iterable<ImportedFile>,
  graph: ImportGraph,
): Map<ImportedFile, InPart> {
  const selector = new Selector(graph)
  for (const importer of importers)
    for (const relay of relaysOf(importer)) selector.follow(relay, relay, true)
  return selector.finish()
}

const spell = ({ key, member }: Wanted): string => (member ? `${key}.${member}` : key)

class Selector {
  readonly #inPart = new Map<ImportedFile, InPart>()
  readonly #needs: Need[] = []
  readonly #met = new Map<Offer, Set<string>>()
  readonly #followed = new Map<Relay, [offer: Offer, wanted: Wanted]>()
  readonly #followedLines = new Set<ImportLine>()
  readonly #found = new Set<string>()
  readonly #offerOfFile = memoize((file: ImportedFile) => new Offer(this.graph.spread([file])))
  readonly #offerOf = memoize((files: readonly ImportedFile[]) =>
    files.length === 1 && files[0]
      ? this.#offerOfFile(files[0])
      : new Offer(this.graph.spread(files)),
  )

  constructor(private readonly graph: ImportGraph) {}

  follow(relay: Relay, { key, member }: Wanted, withImplementers: boolean): void {
    const { line, importer } = relay
    const targets = this.graph.targetsOf(line, importer)
    if (targets.length === 0) return
    if (!this.#followedLines.has(line))
      for (const file of targets) this.#partOf(file).lines.add(line)
    this.#followedLines.add(line)
    const offer = this.#offerOf(targets)
    const own = { key: offer.keyFor(relay.key), member: relay.member }
    if (own.member !== undefined || member === undefined) this.#followed.set(relay, [offer, own])
    this.#need({ offer, key: offer.keyFor(key), member: relay.member ?? member, withImplementers })
  }

  finish(): Map<ImportedFile, InPart> {
    // The list grows as it is read, so a chain of any length takes no stack.
    for (const need of this.#needs) this.#take(need)
    this.#warnOfUnknownNames()
    return this.#inPart
  }

  #need(need: Need): void {
    const met = getOrAdd(this.#met, need.offer, () => new Set<string>())
    const id = `${spell(need)} ${need.withImplementers}`
    if (!met.has(id)) this.#needs.push(need)
    met.add(id)
  }

  #take(need: Need): void {
    const { offer, key, member, withImplementers } = need
    const refer = (name: string, implementers = false): void => {
      this.#need({ offer, key: name, withImplementers: implementers })
    }
    const referFrom = (node: Declaration & Partial<Pick<Member, 'type'>>): void => {
      if (node.type) refer(getNamedType(node.type).name.value, true)
      for (const { name } of node.directives ?? EMPTY) refer(`@${name.value}`)
      node.arguments?.forEach(referFrom)
    }

    for (const relay of offer.relaysFor(need)) this.follow(relay, need, withImplementers)
    if (member === undefined && withImplementers)
      for (const name of offer.implementersOf(key)) refer(name)
    if (offer.defines(need)) this.#found.add(spell(need))
    else if (offer.relaysFor(need).length === 0) return

    for (const { file, node } of offer.blocksOf(key)) {
      this.#partOf(file).selection.add(key, member)
      referFrom(node)
      if (member !== undefined) continue
      for (const { name } of [...(node.interfaces ?? EMPTY), ...(node.types ?? EMPTY)])
        refer(name.value)
      getMembers(node).forEach(referFrom)
    }
    if (member !== undefined) offer.membersIn(key).get(member)?.forEach(referFrom)
  }

  #partOf(file: ImportedFile): InPart {
    return getOrAdd(this.#inPart, file, () => ({ selection: new Selection(), lines: new Set() }))
  }

  #warnOfUnknownNames(): void {
    const spellerOf = memoize((offer: Offer) => new NameSuggester(offer.keys))
    for (const [{ line, importer }, [offer, wanted]] of this.#followed) {
      const name = spell(wanted)
      // Lines in a circle may each pass on a name that no file defines.
      const isPassedOn = offer.relaysFor(wanted).length > 0
      const isKnown =
        this.#found.has(name) || this.#found.has(wanted.key) || this.#found.has(`@${name}`)
      if (offer.defines(wanted) || (isPassedOn && isKnown)) continue
      const suggestion =
        wanted.member !== undefined && offer.defines({ key: wanted.key })
          ? new NameSuggester(offer.membersIn(wanted.key).keys()).suggestName(
              wanted.member,
              `${wanted.key}.`,
            )
          : spellerOf(offer).suggestName(wanted.key)
      this.graph.warn(importer, {
        code: 'unresolved-import',
        message: `${quote(line.path)} has no ${name} to import.`,
        at: [line.at],
        hint: suggestion ?? 'Import it from the file that defines it, or remove the name.',
      })
    }
  }
}
