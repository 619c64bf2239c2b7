// Turns the tags of a code file into a fragment, without running the file.

import { createHint, optionName, type Hint } from '../../core/diagnostics/hint'
import type { FragmentSource, Relocate } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import type { SourceFile } from '../load-options'
import { createSkippedFileWarning } from '../read/problems'
import { readText } from '../read/read-text'
import { extractSdl, findInterpolationsInOperations } from './extract-sdl'
import { findTags, type Tag } from './find-tags'
import type { Interpolation } from './literal'
import { looksLikeFragment } from './looks-like-fragment'

interface PluckedTag {
  readonly tag: Tag
  /** The text to parse. */
  readonly text: string
  /** The interpolations inside definitions. Each one is an error, and the tag is then not read. */
  readonly interpolations: readonly Interpolation[]
}

/**
 * Reads the SDL in the tags of a code file, and leaves out operations. Warns if the file has no
 * tagged SDL but looks like a fragment, for example because it exports pairs.
 */
export function pluckFragment(file: SourceFile): LoadedFragment {
  const { name } = file
  const code = readText(file)
  const fragment = toFragment(
    name,
    findTags(name, code).map((tag) => {
      const { sdl, interpolations } = extractSdl(tag)
      return { tag, text: sdl, interpolations }
    }),
    createHint`Replace the interpolation with its text, or load the file as a module, without ${optionName('pluck')}.`,
  )
  const isEmpty = fragment.items.length === 0 && !fragment.errors?.length
  return isEmpty && looksLikeFragment(name, code)
    ? { ...fragment, warnings: [createSkippedFileWarning(name, 'untagged')] }
    : fragment
}

/** Reads the tags of a client's code file, so that `diff` can check their operations. */
export function pluckOperations(file: SourceFile): LoadedFragment {
  return toFragment(
    file.name,
    findTags(file.name, readText(file)).map((tag) => ({
      tag,
      text: tag.text,
      interpolations: findInterpolationsInOperations(tag),
    })),
    'Replace the interpolation with its text, or move the text to a named fragment and spread that fragment.',
  )
}

function toFragment(
  name: string,
  tags: readonly PluckedTag[],
  interpolationHint: Hint,
): LoadedFragment {
  const readable = tags.filter(
    ({ text, interpolations }) => interpolations.length === 0 && text.trim() !== '',
  )
  const relocate: Relocate = ({ source }, { keys: [index], offset }) => ({
    source,
    ...readable[Number(index)]?.tag.getPosition(offset),
  })
  const errors = tags.flatMap(({ tag, interpolations }) =>
    interpolations.map(({ start }) => ({
      ...createInterpolationError(name, tag, start),
      hint: interpolationHint,
    })),
  )
  return createLoadedFragment(
    name,
    readable.map(({ text }) => text),
    { errors, relocate },
  )
}

function createInterpolationError(name: string, tag: Tag, offset: number): Problem {
  const source: FragmentSource = {
    name,
    relocate: () => ({ source: name, ...tag.getPosition(offset) }),
  }
  return {
    code: 'invalid-fragment',
    message:
      'This `${…}` is inside a definition, and its text cannot be known without running the code.',
    at: [{ origin: { source } }],
  }
}
