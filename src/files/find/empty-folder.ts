import { extname } from 'node:path'
import { createHint, setOption, type Hint } from '../../core/diagnostics/hint'
import { SDL_EXTENSIONS } from '../../core/read/sdl/import-lines'
import { formatList } from '../../util/text'
import { isCode } from '../code/code-files'
import { kindOf, withSlashes } from '../paths'

const MOST_EXTENSIONS = 4

/** What to do about a folder that gives nothing, though it may hold other `files`. */
export function hintForEmptyFolder(source: string, files: readonly string[], pluck = false): Hint {
  const rule = `A folder gives its ${formatList(SDL_EXTENSIONS, 4)} files`
  if (files.length === 0)
    return `${rule}, and this one has no file outside node_modules and dot-folders.`
  if (files.some((path) => kindOf(path) === 'sdl'))
    return `${rule}, but never the output, and this one has no other.`

  if (pluck && files.some(isCode))
    return `${rule} and the gql tags in its code, tests aside, and this one has neither.`

  const globOf = (paths: readonly string[]): string => {
    const names = [...new Set(paths.map((path) => extname(path).slice(1)))].sort()
    const shown = names.slice(0, MOST_EXTENSIONS).join(',')
    const folder = withSlashes(source).replace(/\/+$/, '')
    return `'${folder}/**/*.${names.length > 1 ? `{${shown}}` : shown}'`
  }
  const modules = files.filter((path) => kindOf(path) === 'module')
  const json = files.filter((path) => kindOf(path) === 'json')
  const others = files.filter((path) => extname(path) !== '')
  const ways = [
    modules.length > 0 && `To run its modules, use the glob ${globOf(modules)}.`,
    files.some(isCode) &&
      createHint`To read the gql tags in its code, ${setOption('pluck', true)}.`,
    json.length > 0 && `For its JSON, use the glob ${globOf(json)}.`,
  ].filter((way) => way !== false)
  if (ways.length === 0 && others.length > 0)
    ways.push(`If its files are SDL, use a glob such as ${globOf(others)}.`)
  return ways.reduce<Hint>((text, way) => createHint`${text} ${way}`, `${rule}.`)
}
