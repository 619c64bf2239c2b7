// Recognizes a file that an earlier run wrote. Outputs have no marker, so only the content can tell.

import { Kind } from 'graphql/language/kinds'
import { compose, type Composition } from '../../compose/compose'
import type { Settings } from '../../compose/options'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import { getDefinitionKey, getMembers, type Definition } from '../../core/model/nodes'
import { isArray, isRecord } from '../../util/collections'
import { readDefinitions } from './definitions'

/** With `--caller` there is a fourth column, whose heading differs between versions. */
const ACCESS_TABLE_START = /^FIELD +MODES +COGNITO GROUPS\b/
const ACCESS_PAGE_START = /^<!doctype html>\n(?:.*\n){1,10}<title>Who can read what<\/title>\n/

/** What `merge` is about to write to a file. */
export interface NewSchema {
  readonly fragments: readonly LoadedFragment[]
  readonly settings: Settings
  readonly composition: Composition
  /** Prints a composition as the file would hold it, with `--format` and `--indent` applied. */
  readonly render: (composition: Composition) => Promise<string>
}

/**
 * Whether `merge` wrote this text. A hand-written fragment can show any one of these signs, and an
 * output can lack any one, so two of the three are required:
 *
 * 1. The last definition is a `schema` block. An output without a root has no such block.
 * 2. More than half of the fields are in the new schema. The fragments may have changed more.
 * 3. Composed alone, the text prints back unchanged. A formatter may have changed the file.
 */
export async function isMergeOutput(text: string, newSchema: NewSchema): Promise<boolean> {
  const fragment = createLoadedFragment('the output', [text])
  const definitions = readDefinitions([fragment])
  if (!definitions) return false
  const endsWithSchema = definitions.at(-1)?.kind === Kind.SCHEMA_DEFINITION
  const sharesFields = sharesMostFields(definitions, newSchema)
  // The third sign is the slowest to check, so it is only used to break a tie.
  if (endsWithSchema === sharesFields) return endsWithSchema
  return (await printAlone(fragment, newSchema)) === text
}

function sharesMostFields(
  definitions: readonly Definition[],
  { composition, fragments }: NewSchema,
): boolean {
  const newDefinitions = composition.run.report.hasFailed()
    ? readDefinitions(fragments)
    : composition.definitions
  // If the fragments cannot even be read, nothing will be written, and their errors matter more.
  if (!newDefinitions) return true
  const newCoordinates = new Set(newDefinitions.flatMap(listCoordinates))
  const coordinates = definitions.flatMap(listCoordinates)
  const shared = coordinates.filter((coordinate) => newCoordinates.has(coordinate))
  return shared.length > coordinates.length / 2
}

/** A definition that has no fields or enum values, such as a scalar, counts as one field. */
function listCoordinates(definition: Definition): string[] {
  if (definition.kind === Kind.SCHEMA_DEFINITION) return []
  const key = getDefinitionKey(definition)
  const members = getMembers(definition)
  return members.length > 0 ? members.map(({ name }) => `${key}.${name.value}`) : [key]
}

async function printAlone(
  fragment: LoadedFragment,
  { settings, render }: NewSchema,
): Promise<string | undefined> {
  // An output has already been through these options. A second pass could reorder or rename types.
  const composition = compose([[fragment]], { ...settings, omit: [], typeResolutions: [] })
  return composition.run.report.hasFailed() ? undefined : render(composition)
}

/** Whether the text has the shape that `introspect` writes. */
export function isIntrospectOutput(text: string): boolean {
  const value = tryParseJson(text)
  return isRecord(value) && isRecord(value.data) && isRecord(value.data.__schema)
}

/** Whether the text is a table, a JSON list or a page that `access` writes. */
export function isAccessOutput(text: string): boolean {
  if (ACCESS_TABLE_START.test(text) || ACCESS_PAGE_START.test(text)) return true
  const value = tryParseJson(text)
  return (
    isArray(value) &&
    value.every(
      (entry) => isRecord(entry) && typeof entry.coordinate === 'string' && isArray(entry.modes),
    )
  )
}

function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
