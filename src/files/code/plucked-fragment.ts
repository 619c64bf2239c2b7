import { createHint, optionName, type Hint } from '../../core/diagnostics/hint'
import type { FragmentSource, Relocate } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import { skippedFile } from '../find/skipped-files'
import type { SourceFile } from '../paths'
import { readText } from '../read/read-text'
import { findTags, type Tag } from './find-tags'
import type { Hole } from './literal'
import { looksLikeFragment } from './looks-like-fragment'
import { holesInOperations, sdlOfTag } from './sdl-of-tag'

/** What is read of one tag, and the holes that keep it from being read. */
interface Plucked {
  readonly tag: Tag
  readonly text: string
  readonly holes: readonly Hole[]
}

/** The SDL in the tags of a code file, which is never run. */
export function pluckedFragment(file: SourceFile): LoadedFragment {
  const { name } = file
  const code = readText(file)
  const fragment = toFragment(
    name,
    findTags(name, code).map((tag) => {
      const { sdl, holes } = sdlOfTag(tag)
      return { tag, text: sdl, holes }
    }),
    createHint`Write the text in its place, or load the file as a module, without ${optionName('pluck')}.`,
  )
  const isEmpty = fragment.items.length === 0 && !fragment.errors?.length
  return isEmpty && looksLikeFragment(name, code)
    ? { ...fragment, warnings: [skippedFile(name, 'untagged')] }
    : fragment
}

/** The tags of a client's code file, for their operations. */
export function pluckedOperations(file: SourceFile): LoadedFragment {
  return toFragment(
    file.name,
    findTags(file.name, readText(file)).map((tag) => ({
      tag,
      text: tag.text,
      holes: holesInOperations(tag),
    })),
    'Write the text in its place, or make it a named fragment and spread that.',
  )
}

function toFragment(name: string, all: readonly Plucked[], hintForHole: Hint): LoadedFragment {
  const read = all.filter(({ text, holes }) => holes.length === 0 && text.trim() !== '')
  const relocate: Relocate = ({ source }, { keys: [index], offset }) => ({
    source,
    ...read[Number(index)]?.tag.positionOf(offset),
  })
  const errors = all.flatMap(({ tag, holes }) =>
    holes.map(({ start }) => ({ ...holeInDefinition(name, tag, start), hint: hintForHole })),
  )
  return createLoadedFragment(
    name,
    read.map(({ text }) => text),
    { errors, relocate },
  )
}

function holeInDefinition(name: string, tag: Tag, offset: number): Problem {
  const source: FragmentSource = {
    name,
    relocate: () => ({ source: name, ...tag.positionOf(offset) }),
  }
  return {
    code: 'invalid-fragment',
    message: 'This `${…}` is inside a definition, and only running the code would tell its text.',
    at: [{ origin: { source } }],
  }
}
