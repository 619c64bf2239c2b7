export const NO_QUERY_ROOT = 'Query root type must be provided.'

/** The directive that a message of graphql's calls unknown. */
export function unknownDirectiveIn(message: string): string | undefined {
  return /^Unknown directive "@(\w+)"/.exec(message)?.[1]
}

export function unknownTypeIn(message: string): string | undefined {
  return /^Unknown type "(\w+)"/.exec(message)?.[1]
}
