// GraphQL's grammar ignores comments. This file records them, and decides which definition or member
// each one belongs to, so that the comment can be printed with it.

import { findFirstIndex } from '../../../util/collections'
import { parseImportLine, type Comment } from './import-syntax'

/** Comments on consecutive lines, which belong to one node together. A trailing comment is alone. */
interface CommentGroup {
  readonly comments: Comment[]
  /** The end of the token before the group. */
  readonly tokenEnd: number
  readonly start: number
  /** Where the text on the line below the group starts. */
  below: number
  isTaken: boolean
}

/** Like the lexer of graphql-js, this stops at half of a surrogate pair, which is then an error. */
const COMMENT = /#[^\n\r\p{Surrogate}]*/uy
const SPACES = /[ \t,\ufeff]*/y
const LINE_BREAK_AND_SPACES = /(?:\r\n|\n|\r)?[ \t,\ufeff]*/y

/** The comments of one text, in order. */
export class CommentList {
  readonly #groups: CommentGroup[] = []

  constructor(private readonly text: string) {}

  get all(): Comment[] {
    return this.#groups.flatMap(({ comments }) => comments)
  }

  /** Adds the comment at `start`, and returns its end. `tokenEnd` is the end of the last token. */
  read(start: number, tokenEnd: number): number {
    const end = this.#skip(COMMENT, start)
    const below = this.#skip(LINE_BREAK_AND_SPACES, end)
    const last = this.#groups.at(-1)
    const isTrailing =
      tokenEnd > 0 && tokenEnd !== last?.tokenEnd && this.#skip(SPACES, tokenEnd) === start
    const comment = { value: this.text.slice(start + 1, end), start, isTrailing }
    if (last?.below === start && !isTrailingGroup(last)) {
      last.comments.push(comment)
      last.below = below
    } else {
      this.#groups.push({ comments: [comment], tokenEnd, start, below, isTaken: false })
    }
    return end
  }

  /**
   * Returns the comments of the definition or member that runs from `start` to `end`, joined into
   * one string. These are the comments directly above it, at the end of its lines, or inside it.
   *
   *     # Dropped, because a blank line follows.
   *
   *     # Belongs to User.
   *     type User { # Belongs to User.
   *       # Belongs to id.
   *       id: ID # Belongs to id.
   *       # Dropped, because no member follows.
   *     }
   *
   * Each comment is returned only once. So call this for the members before their definition, or
   * the definition takes their comments. Import lines are dropped.
   */
  take(start: number, end: number): string[] | undefined {
    const groups = this.#groups
    // Most nodes come after every comment that has been read so far.
    if (groups.length === 0 || (groups.at(-1)?.below ?? 0) < start) return undefined
    const lines: string[] = []
    for (let index = findFirstIndex(groups, ({ below }) => below >= start); ; index++) {
      const group = groups[index]
      if (!group || group.tokenEnd > end) break
      if (group.isTaken || !this.#belongsTo(group, start, end)) continue
      group.isTaken = true
      for (const comment of group.comments) if (!parseImportLine(comment)) lines.push(comment.value)
    }
    return lines.length > 0 ? [lines.join('\n')] : undefined
  }

  /** `take` passes only the groups that are directly above the node, inside it, or next after it. */
  #belongsTo(group: CommentGroup, start: number, end: number): boolean {
    if (isTrailingGroup(group)) return group.start > start
    const isDetached = '\n\r})'.includes(this.text.charAt(group.below))
    return group.start < end && !isDetached
  }

  #skip(pattern: RegExp, start: number): number {
    pattern.lastIndex = start
    pattern.test(this.text)
    return pattern.lastIndex
  }
}

function isTrailingGroup({ comments }: CommentGroup): boolean {
  return comments[0]?.isTrailing === true
}
