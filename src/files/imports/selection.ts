import {
  getDefinitionKey,
  getDisplayName,
  getMembers,
  setMembers,
  type Definition,
} from '../../core/model/nodes'

/** What is imported of one file: whole definitions, and single fields or values of others. */
export class Selection {
  readonly #whole = new Set<string>()
  readonly #members = new Map<string, Set<string>>()

  add(key: string, member: string | undefined): void {
    if (member === undefined) this.#whole.add(key)
    else this.#members.set(key, (this.#members.get(key) ?? new Set<string>()).add(member))
  }

  /**
   * Cuts a block down to what is imported, and says whether it stays. Heads stay with their fields,
   * since they may say who can read them. A type that loses fields cannot keep its interfaces.
   */
  readonly select = (node: Definition): boolean => {
    if (this.#whole.has(getDefinitionKey(node))) return true
    const names = this.#members.get(getDefinitionKey(node))
    if (!names) return false
    const members = getMembers(node)
    const kept = members.filter(({ name }) => names.has(name.value))
    if (node.extension && kept.length === 0 && (members.length > 0 || !node.directives?.length))
      return false
    setMembers(node, kept)
    node.interfaces &&= []
    return true
  }

  /** The names of what it leaves out of some definitions. */
  leftOutOf(definitions: readonly Definition[]): string[] {
    const names = definitions.flatMap((node) => {
      if (this.#whole.has(getDefinitionKey(node))) return []
      const kept = this.#members.get(getDefinitionKey(node))
      if (!kept) return getDisplayName(node)
      return getMembers(node).flatMap(({ name: { value } }) =>
        kept.has(value) ? [] : `${getDisplayName(node)}.${value}`,
      )
    })
    return [...new Set(names)]
  }
}
