// In a body, the description, comments and directives of a member can be written as separate keys:
//
//     {
//       '"The login address"': null,    // Descriptions and comments apply to the next member.
//       email: 'String',
//       '@aws_iam': null,               // Directives apply to the previous member.
//       'id:@deprecated': null,         // Targeted directives apply to the member that they name.
//       id: 'ID',
//     }

import { getOrAdd } from '../../../util/collections'
import { NameSuggester } from '../../../util/suggest'
import { quote } from '../../../util/text'
import type { Origin } from '../../diagnostics/origin'
import { followsJsonRules } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import {
  addDirectives,
  EMPTY,
  type Description,
  type Directive,
  type Member,
} from '../../model/nodes'
import { createInvalidFragmentError } from '../context'
import { formatTargetedKeyExample } from './directive-keys'
import { createDuplicateDescriptionError } from './markers'
import type { SdlKey } from './snippet-parser'

/** The contents of a key such as `'id:@deprecated'`. */
interface TargetedDirectives {
  name: string
  directives: readonly Directive[]
  origin: Origin
}

/** Collects the members of one body or argument list, and attaches those separate keys to them. */
export class MemberList {
  readonly members: Member[] = []
  /** Comments for the next member that is added. */
  pendingComments: string[] | undefined
  /**
   * Whether an entry had an error. A directive or a description may belong to that entry, so the
   * errors about a missing member are not reported once this is set.
   */
  hasInvalidEntry = false
  /** The origin of the first key that added to `pendingComments`. */
  pendingCommentOrigin: Origin | undefined
  #pendingDescription: Description | undefined
  #targetedDirectives: TargetedDirectives[] | undefined
  /**
   * Directives that `finish` will add to each member. Adding them right away would copy the
   * member's list for every key, which takes quadratic time if there are thousands of keys.
   */
  #addedDirectives: Map<Member, Directive[]> | undefined

  add(member: Member): void {
    this.members.push(member)
    if (this.pendingComments) {
      member.comments = [[...this.pendingComments, ...(member.comments ?? EMPTY)].join('\n')]
      this.pendingComments = undefined
    }
    const description = this.#pendingDescription
    if (!description) return
    this.#pendingDescription = undefined
    if (member.description && member.origin) throw createDuplicateDescriptionError(member.origin)
    member.description = description
  }

  /** Adds the contents of a key whose value is `null`. */
  addSdlKey({ directives, members, description, comments }: SdlKey, origin: Origin): void {
    if (directives.length > 0) this.#addDirectivesToLastMember(directives, origin)
    for (const member of members) this.add(member)
    if (!this.pendingComments) this.pendingCommentOrigin = origin
    for (const line of comments) (this.pendingComments ??= []).push(line)
    if (description && this.#pendingDescription) throw createDuplicateDescriptionError(origin)
    this.#pendingDescription ??= description
  }

  /** Adds directives to the named member, which may come earlier or later in the body. */
  addTargetedDirectives(name: string, directives: readonly Directive[], origin: Origin): void {
    this.#targetedDirectives ??= []
    this.#targetedDirectives.push({ name, directives, origin })
  }

  /**
   * Attaches the remaining directives, reports keys that have no member, and returns the members.
   */
  finish(report: Report): Member[] {
    if (this.hasInvalidEntry) return this.members
    if (this.#pendingDescription) {
      const message = 'This description has no field after it.'
      const hint = `Move the description above its field. To describe the type, write __description: '…'.`
      report.error({ code: 'invalid-fragment', message, at: [this.#pendingDescription], hint })
    }
    if (this.#targetedDirectives) this.#resolveTargets(this.#targetedDirectives, report)
    this.#addedDirectives?.forEach((directives, member) => {
      addDirectives(member, directives)
    })
    return this.members
  }

  #addDirectivesToLastMember(directives: readonly Directive[], origin: Origin): void {
    const last = this.members.at(-1)
    if (this.hasInvalidEntry) return
    if (!last) {
      const example = followsJsonRules(origin)
        ? formatTargetedKeyExample(String(origin.key))
        : "'field:@directive': null"
      throw createInvalidFragmentError(
        'These directives have no field before them.',
        { origin },
        `Write ${example} for a field. Directives for the type go in its head, or in __directives.`,
      )
    }
    if (this.#pendingDescription) {
      const message = 'These directives are between a description and its field.'
      throw createInvalidFragmentError(
        message,
        { origin },
        'Move the directives after the field that they apply to.',
      )
    }
    this.#queueDirectives(last, directives)
  }

  #queueDirectives(member: Member, directives: readonly Directive[]): void {
    this.#addedDirectives ??= new Map()
    const added = getOrAdd(this.#addedDirectives, member, (): Directive[] => [])
    for (const directive of directives) added.push(directive)
  }

  #resolveTargets(targeted: readonly TargetedDirectives[], report: Report): void {
    const memberByName = new Map(this.members.map((member) => [member.name.value, member]))
    const suggester = new NameSuggester(memberByName.keys())
    for (const { name, directives, origin } of targeted) {
      const member = memberByName.get(name)
      if (member) {
        this.#queueDirectives(member, directives)
        continue
      }
      report.error({
        code: 'invalid-fragment',
        message: `These directives are for the field ${quote(name)}, which this body does not have.`,
        at: [{ origin }],
        hint: suggester.suggestName(name) ?? 'Add the field to this body.',
      })
    }
  }
}
