// A deployment tool uploads the schema files with few changes or none. Schemax accepts more than
// AppSync does, so this reports what only works after `schemax merge --target appsync` rewrites it.

import { Kind } from 'graphql/language/kinds'
import type { Settings } from '../../compose/options'
import type { Located } from '../../core/diagnostics/origin'
import type { Report } from '../../core/diagnostics/report'
import {
  EMPTY,
  getDefinitionKey,
  getDisplayName,
  getMembers,
  KEYWORD_BY_KIND,
  type Block,
  type Definition,
} from '../../core/model/nodes'
import { STANDARD_SCALARS } from '../../core/model/standard'
import { forEachDeclaration } from '../../core/model/walk'
import { ALL_SCALARS, BUILT_IN_DIRECTIVES } from '../../dialects/appsync/built-ins'
import { isUnparsableEnumComment } from '../../dialects/appsync/target/enum-comments'
import { groupBy } from '../../util/collections'
import type { Uploader } from '../description'

const HINT =
  'Change the schema file, or build the file that you deploy with "schemax merge --target appsync".'
/** Strings are matched too, so that a `#` in a directive's argument does not start a comment. */
const STRING_OR_COMMENT = /"""[^]*?(?<!\\)"""|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|#.*/g

/** Plugin 1 always merges. Plugin 2 merges several files, and uploads a single file as it is. */
export function isMergedByPlugin(uploader: Uploader, fileCount: number): boolean {
  return uploader === 'plugin-1' || (uploader === 'plugin-2' && fileCount > 1)
}

export function checkUploadedSchema(
  blocks: readonly Block[],
  uploader: Uploader,
  fileCount: number,
  report: Report,
): void {
  const advise = (message: string, at: readonly Located[], hint = HINT): void => {
    report.warn({ code: 'needs-merge', message, at, hint })
  }
  const nodes = blocks.map(({ node }) => node)
  const uploaded = uploader === 'plugin-2' ? nodes.filter((node) => !isAppSyncBuiltIn(node)) : nodes

  if (uploader !== 'plugin-1') {
    const refuser = uploader === 'plugin-2' ? 'serverless-appsync-plugin 2' : 'AppSync'
    for (const definitions of groupBy(
      uploaded.filter(({ extension }) => !extension),
      getDefinitionKey,
    ).values()) {
      if (definitions.length > 1)
        advise(
          `${getDisplayName(definitions[0])} is defined more than once, and ${refuser} refuses that.`,
          definitions,
          isMergedByPlugin(uploader, fileCount) ? getExtendHint(definitions[0]) : HINT,
        )
    }
  }
  if (uploader === 'plugin-2') {
    for (const { subject, copies } of findRepeatedParts(uploaded))
      advise(`${subject} more than once, and serverless-appsync-plugin 2 refuses that.`, copies)
  }
  for (const node of uploaded) {
    const name = getDisplayName(node)
    if (
      node.kind === Kind.DIRECTIVE_DEFINITION ||
      isAppSyncBuiltIn(node) ||
      STANDARD_SCALARS.has(name)
    )
      advise(`The definition of ${name} is uploaded as it is, and AppSync rejects it.`, [node])
    if (node.kind === Kind.INTERFACE_TYPE_DEFINITION && node.interfaces?.length)
      advise(`The interface ${name} has an "implements" clause, which AppSync cannot read.`, [node])
    for (const argument of findListsWithoutBrackets(node))
      advise(`"${argument.name}" is uploaded as a string, but AppSync needs a list in brackets.`, [
        argument.location,
      ])

    // A plugin's merge folds the extensions, and drops the comments.
    if (isMergedByPlugin(uploader, fileCount)) continue
    if (node.extension)
      advise(
        `"${`extend ${KEYWORD_BY_KIND[node.kind]} ${node.name.value}`.trim()}" is uploaded as it is, and AppSync ignores what it adds.`,
        [node],
      )
    for (const location of findUnparsableComments(node))
      advise(
        `A comment in the enum ${name} contains null, true or false, and AppSync cannot parse that.`,
        [location],
      )
  }
}

/** Only use this if a plugin folds the extensions, because AppSync itself ignores them. */
function getExtendHint(node: Definition): string {
  if (getMembers(node).length === 0) return HINT
  return `Keep one definition, and write "extend ${KEYWORD_BY_KIND[node.kind]} ${node.name.value}" for the others. Or build the file that you deploy with "schemax merge --target appsync".`
}

/** These options change the schema that Schemax checks, but not the file that is deployed. */
export function checkOptionsForUpload(
  { appsync, omit, fill, typeResolutions }: Settings,
  location: Located,
  report: Report,
): void {
  const options = {
    propagateAuth: appsync.propagateAuth,
    omit: omit.length > 0,
    fill,
    typeResolutions: typeResolutions.length > 0,
  }
  for (const [name, isSet] of Object.entries(options)) {
    if (!isSet) continue
    report.warn({
      code: 'needs-merge',
      message: `The schema is uploaded as it is written, so "${name}" has no effect on the deployed API.`,
      at: [location],
      hint: 'Move the schema to a folder such as services, and build the file that you deploy with "schemax merge services <deployment file> --target appsync -o <schema file>".',
    })
  }
}

function isAppSyncBuiltIn({ kind, name }: Definition): boolean {
  if (kind === Kind.DIRECTIVE_DEFINITION) return BUILT_IN_DIRECTIVES.has(name.value)
  return kind === Kind.SCALAR_TYPE_DEFINITION && ALL_SCALARS.has(name.value)
}

/**
 * Finds the members and directives that a type and its extensions repeat. Plugin 2 runs graphql's
 * validation before it folds the extensions, even for a single file, and so refuses them.
 */
function findRepeatedParts(nodes: readonly Definition[]): { subject: string; copies: Located[] }[] {
  const repeatable = new Set(nodes.filter((node) => node.repeatable).map(({ name }) => name.value))
  return [...groupBy(nodes, getDefinitionKey).values()].flatMap((group) => {
    // A type that is defined twice is reported as a whole, so only its first definition counts.
    const definition = group.find(({ extension }) => !extension)
    const parts = group.filter((node) => node.extension || node === definition)
    const typeName = getDisplayName(group[0])
    const directives = parts
      .flatMap((node) => node.directives ?? EMPTY)
      .filter(({ name }) => !repeatable.has(name.value))
    return [
      ...groupBy(parts.flatMap(getMembers), ({ name }) => `${typeName}.${name.value} is defined`),
      ...groupBy(directives, ({ name }) => `@${name.value} is applied to ${typeName}`),
    ].flatMap(([subject, copies]) => (copies.length > 1 ? { subject, copies } : []))
  })
}

function findListsWithoutBrackets(node: Definition): { name: string; location: Located }[] {
  const found: { name: string; location: Located }[] = []
  forEachDeclaration(node, ({ directives = EMPTY }) => {
    for (const directive of directives) {
      const [name, type] = BUILT_IN_DIRECTIVES.get(directive.name.value)?.argument ?? []
      const argument = directive.arguments?.find((each) => each.name.value === name)
      if (type === '[String]' && argument?.value.kind === Kind.STRING)
        found.push({ name: argument.name.value, location: directive })
    }
  })
  return found
}

/** This looks at the text, because the reader keeps only the comments that are attached to a value. */
function findUnparsableComments(node: Definition): Located[] {
  let start = node.offset ?? 0
  return (node.values ?? EMPTY).flatMap(({ origin, offset = 0, description }) => {
    const before = origin?.text?.body.slice(start, description?.offset ?? offset) ?? ''
    const comment = [...before.matchAll(STRING_OR_COMMENT)].find(
      ([text]) => text.startsWith('#') && isUnparsableEnumComment(text),
    )
    const location = comment && { origin, offset: start + comment.index }
    start = offset
    return location ?? []
  })
}
