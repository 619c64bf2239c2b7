// Reports the conflicts that head-agreement.ts finds. A hint must never suggest merging heads whose
// auth directives differ, because that would let more callers read some of the fields.

import { groupBy, uniqueBy } from '../../util/collections'
import { formatList, truncate } from '../../util/text'
import { createHint, setOption, typeResolution, type Hint } from '../diagnostics/hint'
import { getSourceName } from '../diagnostics/origin'
import { createAccessScope } from '../directives/scope'
import { isObjectGroup, type BlockGroup } from '../model/block-group'
import { getDirectiveListKey } from '../model/equality'
import {
  getDefinitionKey,
  getDisplayName,
  hasOutputFields,
  KEYWORD_BY_KIND,
  type Definition,
  type Directive,
} from '../model/nodes'
import { printHead } from '../print/print'
import type { MergeContext } from './context'
import { findConflictingHeads, getDirectivesToCompare } from './head-agreement'

/** `heads` is the result of `findConflictingHeads`, and has at least two items. */
export function reportHeadConflict(
  heads: readonly Definition[],
  group: BlockGroup,
  context: MergeContext,
): void {
  const [first] = heads as [Definition]
  // The message lists only the first few heads.
  const listed = heads.slice(0, 10)
  const described = heads.map(
    (head) => `\`${truncate(printHead(head))}\` in ${getSourceName(head, listed)}`,
  )
  context.report.error({
    code: 'directive-conflict',
    message: `The heads of ${getDisplayName(first)} have different directives: ${formatList(described)}.`,
    at: heads,
    hint: suggestFixes(heads, group, context),
  })
}

function suggestFixes(
  heads: readonly Definition[],
  group: BlockGroup,
  context: MergeContext,
): Hint {
  const [first] = heads as [Definition]
  const optionalExtend = heads.some(({ extension }) => extension) ? '(extend )?' : ''
  const def = new RegExp(
    `^${optionalExtend}${KEYWORD_BY_KIND[first.kind]} ${getDefinitionKey(first)}\\b`,
  )

  const unshared = findUnsharedDirective(heads, group, context)
  const scopedHint =
    unshared && hasOutputFields(first)
      ? createHint` ${suggestScopedDirective(unshared.name.value, context)}.`
      : ''
  const allConflictsHint = (context.allHeadConflictsHint ??= suggestFixForAllConflicts(context))

  if (!haveDifferentAccess(heads, group, context)) {
    const rule = typeResolution({ def, mergeDirectives: true })
    return createHint`Write the same directives on each head, or keep all the directives with the type resolution ${rule}.${scopedHint}${allConflictsHint}`
  }
  const rule = typeResolution({ def, preserveAccess: true })
  // The hint about all conflicts already names this option.
  const orOption = allConflictsHint
    ? ''
    : createHint`, or ${setOption('directiveConflicts', 'preserve-access')}`
  return createHint`To keep each field's access as its fragment declared it, add the type resolution ${rule}${orOption}.${scopedHint}${allConflictsHint}`
}

/** Finds a directive, other than an auth directive, that only some of the heads have. */
function findUnsharedDirective(
  heads: readonly Definition[],
  group: BlockGroup,
  context: MergeContext,
): Directive | undefined {
  const accessScope = createAccessScope(group, context)
  const directives = heads.flatMap((head) =>
    uniqueBy(getDirectivesToCompare(head, context), context.getDirectiveKey),
  )
  for (const copies of groupBy(directives, context.getDirectiveKey).values()) {
    if (copies.length < heads.length && !accessScope.includes(copies[0])) return copies[0]
  }
  return undefined
}

function haveDifferentAccess(
  heads: readonly Definition[],
  group: BlockGroup,
  context: MergeContext,
): boolean {
  if (!isObjectGroup(group)) return false
  const accessScope = createAccessScope(group, context)
  const keys = heads.map((head) => {
    const authDirectives = getDirectivesToCompare(head, context).filter(accessScope.includes)
    return getDirectiveListKey(authDirectives, context.getDirectiveKey)
  })
  return new Set(keys).size > 1
}

/**
 * If the run has several head conflicts, suggests the one option that resolves them all. That is
 * 'preserve-access' if any conflict is about access, because 'merge' would widen that access.
 */
function suggestFixForAllConflicts(context: MergeContext): Hint {
  const conflicts = context.groups
    .map((group) => ({ group, heads: findConflictingHeads(group, context) }))
    .filter(({ heads }) => heads.length > 1)
  if (conflicts.length < 2) return ''
  const affectsAccess = conflicts.some(({ group, heads }) =>
    haveDifferentAccess(heads, group, context),
  )
  const option = setOption('directiveConflicts', affectsAccess ? 'preserve-access' : 'merge')
  return createHint` To resolve all conflicts between heads at once, ${option}.`
}

/**
 * Returns a sentence without its full stop. The suggested list includes the directives that are
 * already scoped, so that the user can paste it over the current value of the option.
 */
export function suggestScopedDirective(name: string, { settings }: MergeContext): Hint {
  const option = setOption('scopedDirectives', [...settings.scopedDirectives, name])
  return createHint`If @${name} should apply only to the fields written under its head, ${option}`
}
