import type { Relocate, Source } from '../../core/diagnostics/origin'
import type { Fault } from '../../core/diagnostics/report'
import { sourcedFragment, type SourcedFragment } from '../../core/model/items'
import type { SourceFile } from '../find-files'
import { readText } from '../read-text'
import { findTags, type Tag } from './find-tags'
import { looksLikeFragment } from './looks-like-fragment'
import { sdlOfTag } from './sdl-of-tag'
import { skippedFile } from '../skipped-files'

/** The SDL in the tags of a code file, which is never run. */
export function pluckedFragment(file: SourceFile): SourcedFragment {
  const { name } = file
  const code = readText(file)
  const errors: Fault[] = []
  const read: { tag: Tag; sdl: string }[] = []
  for (const tag of findTags(name, code)) {
    const { sdl, holes } = sdlOfTag(tag)
    for (const { start } of holes) errors.push(holeInDefinition(name, tag, start))
    if (holes.length === 0 && sdl.trim() !== '') read.push({ tag, sdl })
  }
  const relocate: Relocate = ({ source }, { keys: [index], offset }) => ({
    source,
    ...read[Number(index)]?.tag.positionOf(offset),
  })
  const isMissed = read.length + errors.length === 0 && looksLikeFragment(name, code)
  const items = read.map(({ sdl }) => sdl)
  return sourcedFragment(name, items, {
    errors,
    warnings: isMissed ? [skippedFile(name, 'untagged')] : [],
    relocate,
  })
}

function holeInDefinition(name: string, tag: Tag, offset: number): Fault {
  const source: Source = { name, relocate: () => ({ source: name, ...tag.positionOf(offset) }) }
  return {
    code: 'invalid-fragment',
    message: 'This `${…}` is inside a definition, and only running the code would tell its text.',
    at: [{ origin: { source } }],
    hint: 'Write the text in its place, or load the file as a module, without the option "pluck".',
  }
}
