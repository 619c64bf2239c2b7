// Turns the tags of a code file into a fragment, without running the file.

import { createHint, optionName, type Hint } from '../../core/diagnostics/hint'
import type { Relocate } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import type { SourceFile } from '../load-options'
import {
  createLocationInFile,
  createUnparsedCodeWarning,
  createUntaggedSdlWarning,
} from '../read/problems'
import { readText } from '../read/read-text'
import { looksLikeOperation } from '../read/starts-with-definition'
import { findDefinitionInCode, mayContainGraphql } from './code-files'
import { extractSdl } from './extract-sdl'
import type { Interpolation } from './literal-text'
import { readCode, type CodeString } from './read-code'

interface PluckedTag {
  readonly tag: CodeString
  /** The text to parse. */
  readonly text: string
  /** The interpolations inside definitions. Each one is an error, and the tag is then not read. */
  readonly interpolations: readonly Interpolation[]
}

/** Reads the SDL in the tags of a code file, and warns about any other SDL that it may hold. */
export function pluckFragment(file: SourceFile): LoadedFragment {
  const { name } = file
  const code = readText(file)
  if (!mayContainGraphql(code)) return createLoadedFragment(name, [])
  const { tags, untagged, joined, markup, unparsed } = readCode(file.path, code)
  const fragment = createFragmentFromTags(
    name,
    tags.map((tag) => {
      const { sdl, interpolations } = extractSdl(tag)
      return { tag, text: sdl, interpolations }
    }),
    createHint`Replace the interpolation with its text, or load the file as a module, without ${optionName('pluck')}.`,
  )
  if (unparsed) return { ...fragment, warnings: [createUnparsedCodeWarning(name, unparsed)] }
  const missed = [...untagged, ...joined]
    .filter((string) => !looksLikeOperation(string))
    .map(({ text, getPosition }) => getPosition(text.search(/\S/)))
  const offsetInMarkup = findDefinitionInCode(markup?.text ?? '')
  if (markup && offsetInMarkup >= 0) missed.push(markup.getPosition(offsetInMarkup))
  if (missed.length === 0) return fragment
  const hasTaggedSdl = fragment.items.length > 0 || !!fragment.errors?.length
  return { ...fragment, warnings: [createUntaggedSdlWarning(name, missed, hasTaggedSdl)] }
}

export function createFragmentFromTags(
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
    interpolations.map(({ start }): Problem => ({
      code: 'invalid-fragment',
      message:
        'This `${…}` is inside a definition, and its text cannot be known without running the code.',
      at: [createLocationInFile(name, tag.getPosition(start))],
      hint: interpolationHint,
    })),
  )
  return createLoadedFragment(
    name,
    readable.map(({ text }) => text),
    { errors, relocate },
  )
}
