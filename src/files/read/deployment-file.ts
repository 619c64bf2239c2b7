// Tells a deployment file from a fragment by its content, without parsing it.

import { basename } from 'node:path'
import type { SourceFile } from '../load-options'
import { getExtension, getFileKind } from '../paths'
import { createUnreadableSourceError } from './problems'
import { readText } from './read-text'
import { startsWithDefinition } from './starts-with-definition'

const TEMPLATE_EXTENSIONS = ['.yaml', '.yml', '.template']
/** A key starts a line, or follows a brace or a comma in JSON and in YAML's flow style. */
const TEMPLATE_KEY =
  /(?:^|[{,])[ \t]*["']?(?:Resources|AWSTemplateFormatVersion|service|provider|appSync)["']?[ \t]*:/m
/** The first key of a JSON fragment is a head, or the link to a JSON Schema followed by a head. */
const JSON_FRAGMENT_START =
  /^[^":]*(?:"\$schema"\s*:\s*"[^"]*"[^"]*)?"(?:\\"|#|\\n|\s*(?:extend|type|interface|input|enum|union|scalar|directive|schema)\b)/
const MENTIONS_APPSYNC =
  /AWS::(?:App[Ss]ync::|Serverless::GraphQLApi)|\bappSync["']?\s*:|serverless-appsync-plugin/

/**
 * `'skipped'` is for a file that a glob happens to match: a template with no AppSync resources, other
 * YAML, or any template if the glob ends in `*`.
 */
export function classifyText(
  text: string,
  { path, matchedBy }: SourceFile,
): 'fragment' | 'deployment' | 'skipped' {
  const kind = getFileKind(path)
  if (matchedBy === undefined || kind === 'sdl') return 'fragment'
  const isJson = /^\s*[{[]/.test(text) || kind === 'json'
  if (isJson ? /^\s*\[/.test(text) || JSON_FRAGMENT_START.test(text) : startsWithDefinition(text))
    return 'fragment'
  const hasTemplateKey = TEMPLATE_KEY.test(text)
  // A file with one of these extensions is surely no fragment, unless it has only comments.
  const hasTemplateExtension =
    TEMPLATE_EXTENSIONS.includes(getExtension(path)) && /^\s*[^\s#]/m.test(text)
  if (!hasTemplateKey && !hasTemplateExtension) return 'fragment'
  if (matchedBy === 'path') return 'deployment'
  return matchedBy === 'glob' && hasTemplateKey && MENTIONS_APPSYNC.test(text)
    ? 'deployment'
    : 'skipped'
}

/** Throws for a Serverless configuration that is written as code, which Schemax does not run. */
export function rejectServerlessCode(file: SourceFile): void {
  if (file.matchedBy !== 'path' || !/^serverless\.[cm]?[jt]s$/i.test(basename(file.path))) return
  const text = readText(file)
  if (
    /\b(?:typeDefs|gql)\b|export const (?:schema|defs)\b|exports\.(?:schema|defs)\b/.test(text) &&
    !/\bprovider\b/.test(text)
  )
    return
  throw createUnreadableSourceError(
    file.name,
    `${file.name} is a Serverless configuration written as code, which Schemax does not run.`,
    'Save the output of "serverless print" as a .yml file in the same folder, and name that file. Or run "serverless package", and name .serverless/cloudformation-template-update-stack.json.',
  )
}
