import { quote } from '../../util/text'
import { CommandError } from '../exit-status'

export const GIT_PREFIX = 'git:'

/** A revision may contain a colon between braces, as in `main@{2020-01-01 10:00}`. */
const GIT_ARGUMENT = /^git:((?:[^:{]|\{[^}]*\})+)(?::(.+))?$/s

/** A parsed `git:<revision>` or `git:<revision>:<source>` argument. */
export interface GitArgument {
  readonly revision: string
  readonly source: string | undefined
}

/** Returns `undefined` if the argument does not start with `git:`. */
export function parseGitArgument(argument: string | undefined): GitArgument | undefined {
  if (!argument?.startsWith(GIT_PREFIX)) return undefined
  const [, revision, source] = GIT_ARGUMENT.exec(argument) ?? []
  if (revision === undefined)
    throw new CommandError(
      `${quote(argument)} is incomplete. Write git:<revision> or git:<revision>:<source>, as in git:main or git:main:schema.graphql.`,
    )
  return { revision, source }
}

/** Returns the name that a file of a revision has in the output, such as `git:main:a.graphql`. */
export function toRevisionLabel(revision: string, name: string): string {
  return `${GIT_PREFIX}${revision}:${name}`
}
