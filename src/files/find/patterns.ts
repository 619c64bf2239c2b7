import { picomatch } from '../lazy'

const EXTENSION = /(?<=[.{,(|])(?:graphqls?|gqls?|json)(?=(?:[,})|][^/]*)?$)/gi
/** Folders of file-based routers: `(admin)`, `(..)photo`, `[user-id]`, `[[...slug]]`. */
const GROUP = /(?<=^|[/{,])(?:\([^()|/*?]*\)(?=$|[/},])|(?:\(\.+\))+)/g
const PARAMETER = /(?<=^|[/{,])\[\[?[\w.-]+\]\]?(?=$|[/},])/g

/** Matches the known extensions in any letter case, and folders like `(admin)` as they are spelt. */
export function forgiving(pattern: string): string {
  return pattern
    .replace(GROUP, literally)
    .replace(PARAMETER, (name) =>
      isCharacterClass(name) ? `{${literally(name)},${name}}` : literally(name),
    )
    .replace(EXTENSION, (word) =>
      word.replace(/./g, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`),
    )
}

function literally(name: string): string {
  return name.replace(/[()[\]]/g, '\\$&')
}

function isCharacterClass(name: string): boolean {
  const ranges = name.match(/\w-\w/g) ?? []
  return !name.includes('...') && ranges.every((range) => range.charAt(0) <= range.charAt(2))
}

/**
 * Tells how far into a pattern a folder's path leads. Below two paths with the same answer, the
 * same names match.
 */
export function progressIn(pattern: string): (folder: string) => string {
  const tests = Array.from(`${pattern}/`.matchAll(/\//g), ({ index }) => {
    const start = pattern.slice(0, index)
    const open = start.split('{').length - start.split('}').length
    return picomatch()(`${start}${',}'.repeat(Math.max(open, 0))}/x`, { posix: true })
  })
  if (!pattern.endsWith('**')) tests.pop()
  return (folder) => tests.map((test) => Number(test(folder ? `${folder}/x` : 'x'))).join('')
}
