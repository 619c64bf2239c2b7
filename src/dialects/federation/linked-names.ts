import type { DirectiveTraits } from '../../core/dialect'
import { FEDERATION_DIRECTIVES } from './directives'
import { getLinkKey, isApolloSpec, type Link } from './links'

const LINK_TRAITS: DirectiveTraits = { repeatable: true, getKey: getLinkKey }

/** Separates a spec's prefix from a name, as in `@federation__key`. */
const PREFIX_SEPARATOR = '__'

/** A type or directive of a linked spec. */
interface SpecElement {
  readonly link: Link
  /** The element's key in the spec, which may differ from its key in the subgraph. */
  readonly key: string
}

/**
 * The names that a subgraph may use because of its links. A key is a type's name, or a directive's
 * name with its `@`. A link provides keys in three ways:
 *
 * - By importing them, as in `import: ["@key", { name: "@tag", as: "@label" }]`.
 * - Through its prefix, as in `@federation__shareable`.
 * - As the directive that is named after the spec, such as `@inaccessible` for `…/inaccessible/v0.2`.
 */
export class LinkedNames {
  readonly #elementsByLocalKey = new Map<string, SpecElement>()
  readonly #linksByPrefix = new Map<string, Link>()

  constructor(links: readonly Link[]) {
    for (const link of links) {
      this.#linksByPrefix.set(link.prefix, link)
      this.#elementsByLocalKey.set(`@${link.prefix}`, { link, key: `@${link.name}` })
    }
    // Imports are added last, so that an import wins over a spec's directive with the same name.
    for (const link of links) {
      for (const { key, localKey } of link.imports)
        this.#elementsByLocalKey.set(localKey, { link, key })
    }
  }

  /** The keys that can be written without a prefix. */
  get localKeys(): string[] {
    return [...this.#elementsByLocalKey.keys()]
  }

  /** Whether a key needs no declaration. `@link` and the types of its own spec never need one. */
  has(key: string): boolean {
    return key === '@link' || key.startsWith('link__') || this.#findElement(key) !== undefined
  }

  /** Returns Apollo's key for a directive, such as `@key` for `federation__key`, if it has one. */
  getFederationKey(directiveName: string): string | undefined {
    const element = this.#findElement(`@${directiveName}`)
    return element && isApolloSpec(element.link) ? element.key : undefined
  }

  getDirectiveTraits(directiveName: string): DirectiveTraits | undefined {
    if (directiveName === 'link') return LINK_TRAITS
    return FEDERATION_DIRECTIVES.get(this.getFederationKey(directiveName) ?? '')
  }

  /** Finds the key that one of Federation's directives is imported as, if it is imported. */
  findLocalKey(federationKey: string): string | undefined {
    return this.localKeys.find(
      (key) => key.startsWith('@') && this.getFederationKey(key.slice(1)) === federationKey,
    )
  }

  #findElement(localKey: string): SpecElement | undefined {
    const imported = this.#elementsByLocalKey.get(localKey)
    if (imported) return imported
    const separatorIndex = localKey.indexOf(PREFIX_SEPARATOR)
    if (separatorIndex < 0) return undefined
    const atSign = localKey.startsWith('@') ? '@' : ''
    const link = this.#linksByPrefix.get(localKey.slice(atSign.length, separatorIndex))
    return link && { link, key: atSign + localKey.slice(separatorIndex + PREFIX_SEPARATOR.length) }
  }
}
