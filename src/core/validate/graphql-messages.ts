// The errors of graphql-js have no codes, so they can only be recognized by their messages.

export const NO_QUERY_ROOT = 'Query root type must be provided.'

/** Returns `cached` for the message `Unknown directive "@cached".` */
export function getUnknownDirectiveName(message: string): string | undefined {
  return /^Unknown directive "@(\w+)"/.exec(message)?.[1]
}

/** Returns `User` for the message `Unknown type "User".` */
export function getUnknownTypeName(message: string): string | undefined {
  return /^Unknown type "(\w+)"/.exec(message)?.[1]
}
