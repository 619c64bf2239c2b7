import type { DirectiveTraits } from '../../core/dialect'
import { FEDERATION_DIRECTIVES } from './directives'
import { isApollos, linkKey, type Link } from './links'

const LINK: DirectiveTraits = { repeatable: true, getKey: linkKey }

/** What a name here stands for: a spec, and its own name there. */
interface Meaning {
  readonly link: Link
  readonly key: string
}

/** The names that a subgraph's links bring in. Keys are types, or directives with their `@`. */
export class LinkedNames {
  readonly #imported = new Map<string, Meaning>()
  readonly #byPrefix = new Map<string, Link>()

  constructor(links: readonly Link[]) {
    for (const link of links) {
      this.#byPrefix.set(link.prefix, link)
      this.#imported.set(`@${link.prefix}`, { link, key: `@${link.name}` })
    }
    for (const link of links)
      for (const { key, localKey } of link.imports) this.#imported.set(localKey, { link, key })
  }

  get importedKeys(): string[] {
    return [...this.#imported.keys()]
  }

  has(key: string): boolean {
    return key === '@link' || key.startsWith('link__') || this.#meaningOf(key) !== undefined
  }

  /** What Federation calls a directive, if it is one of Federation's. */
  federationKeyOf(directive: string): string | undefined {
    const meaning = this.#meaningOf(`@${directive}`)
    return meaning && isApollos(meaning.link) ? meaning.key : undefined
  }

  traitsOf(directive: string): DirectiveTraits | undefined {
    return directive === 'link'
      ? LINK
      : FEDERATION_DIRECTIVES.get(this.federationKeyOf(directive) ?? '')
  }

  localKeyOf(federationKey: string): string | undefined {
    return this.importedKeys.find(
      (key) => key.startsWith('@') && this.federationKeyOf(key.slice(1)) === federationKey,
    )
  }

  #meaningOf(key: string): Meaning | undefined {
    const imported = this.#imported.get(key)
    const split = key.indexOf('__')
    if (imported || split < 0) return imported
    const at = key.startsWith('@') ? '@' : ''
    const link = this.#byPrefix.get(key.slice(at.length, split))
    return link && { link, key: at + key.slice(split + '__'.length) }
  }
}
