import { getOrAdd } from '../../../util/collections'
import { NameSuggester } from '../../../util/suggest'
import { quote } from '../../../util/text'
import type { Origin } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import {
  addDirectives,
  EMPTY,
  type Description,
  type Directive,
  type Member,
} from '../../model/nodes'
import { invalidFragment } from '../reading'
import { aimedSpelling } from './directive-keys'
import { twoDescriptions } from './markers'
import type { LooseSdl } from './snippet-parser'

interface Aimed {
  name: string
  directives: readonly Directive[]
  origin: Origin
}

/** Gathers a body's members, and brings loose directives, descriptions and comments to theirs. */
export class MemberList {
  readonly members: Member[] = []
  /** Comments that wait for the next member. */
  comments: string[] | undefined
  /** After a faulty entry, a loose key may well have been meant for that entry. */
  hasGap = false
  #description: Description | undefined
  #aimed: Aimed[] | undefined
  /** Thousands of keys may add to one member, so its list is only made anew at the end. */
  #added: Map<Member, Directive[]> | undefined

  add(member: Member): void {
    this.members.push(member)
    if (this.comments) {
      member.comments = [[...this.comments, ...(member.comments ?? EMPTY)].join('\n')]
      this.comments = undefined
    }
    const description = this.#description
    if (!description) return
    this.#description = undefined
    if (member.description && member.origin) throw twoDescriptions(member.origin)
    member.description = description
  }

  addLoose({ directives, members, description, comments }: LooseSdl, origin: Origin): void {
    if (directives.length > 0) this.#addToLast(directives, origin)
    for (const member of members) this.add(member)
    for (const line of comments) (this.comments ??= []).push(line)
    if (description && this.#description) throw twoDescriptions(origin)
    this.#description ??= description
  }

  /** Adds directives to the member of a name, wherever that stands in the body. */
  aim(name: string, directives: readonly Directive[], origin: Origin): void {
    ;(this.#aimed ??= []).push({ name, directives, origin })
  }

  finish(report: Report): Member[] {
    if (this.hasGap) return this.members
    if (this.#description) {
      const message = 'This description has no field after it.'
      const hint = `Move it above its field. To describe the type, write __description: '…'.`
      report.error({ code: 'invalid-fragment', message, at: [this.#description], hint })
    }
    if (this.#aimed) this.#deliver(this.#aimed, report)
    this.#added?.forEach((directives, member) => {
      addDirectives(member, directives)
    })
    return this.members
  }

  #addToLast(directives: readonly Directive[], origin: Origin): void {
    const last = this.members.at(-1)
    if (this.hasGap) return
    if (!last) {
      throw invalidFragment(
        'These directives have no field before them.',
        { origin },
        `Write ${origin.source.isJson ? aimedSpelling(String(origin.key)) : "'field:@directive': null"} for a field. A type's go in its head, or in __directives.`,
      )
    }
    if (this.#description) {
      const message = 'These directives stand between a description and its field.'
      throw invalidFragment(message, { origin }, 'Move them after the field that they are for.')
    }
    this.#addTo(last, directives)
  }

  #addTo(member: Member, directives: readonly Directive[]): void {
    this.#added ??= new Map()
    const added = getOrAdd(this.#added, member, (): Directive[] => [])
    for (const directive of directives) added.push(directive)
  }

  #deliver(aimed: readonly Aimed[], report: Report): void {
    const byName = new Map(this.members.map((member) => [member.name.value, member]))
    const speller = new NameSuggester(byName.keys())
    for (const { name, directives, origin } of aimed) {
      const member = byName.get(name)
      if (member) {
        this.#addTo(member, directives)
        continue
      }
      report.error({
        code: 'invalid-fragment',
        message: `These directives are for the field ${quote(name)}, which this body does not have.`,
        at: [{ origin }],
        hint: speller.suggestName(name) ?? 'Add the field to this body.',
      })
    }
  }
}
