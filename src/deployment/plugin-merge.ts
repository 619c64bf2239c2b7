// The Serverless plugins merge schema files themselves, and they join directives where Schemax would
// report a conflict. To show what is deployed, this joins auth directives in the same way. The audit
// then reports each field whose callers change.
//
//   type Query @aws_iam { wages: Int }
//   extend type Query @aws_api_key { sailings: Int }      # The API key can read `wages` too.

import { Kind } from 'graphql/language/kinds'
import type { BlockGroup } from '../core/model/block-group'
import { getValueKey } from '../core/model/equality'
import {
  EMPTY,
  findArgument,
  getListItems,
  getMembers,
  type Declaration,
  type Directive,
} from '../core/model/nodes'
import { getAuthDirectives, isAuthDirective } from '../dialects/appsync/auth'
import { groupBy, uniqueBy } from '../util/collections'

/** Gives all the heads of a type the same auth directives, and all the copies of each field too. */
export function joinAuthLikePlugin({ heads, blocks }: BlockGroup): void {
  if (blocks.length === 1) return
  joinAuth(heads.map(({ node }) => node))
  const fields = blocks.flatMap(({ node }) => getMembers(node))
  for (const copies of groupBy(fields, ({ name }) => name.value).values()) joinAuth(copies)
}

function joinAuth(copies: readonly Declaration[]): void {
  const byName = groupBy(copies.flatMap(getAuthDirectives), ({ name }) => name.value)
  if (copies.length === 1 || byName.size === 0) return
  const joined = Array.from(byName.values(), uniteGroups)
  for (const copy of copies)
    copy.directives = [
      ...joined,
      ...(copy.directives ?? EMPTY).filter((directive) => !isAuthDirective(directive)),
    ]
}

/** A directive without groups adds none, so the result is limited to the groups of the others. */
function uniteGroups(directives: readonly [Directive, ...Directive[]]): Directive {
  const lists = directives.flatMap((directive) => findArgument(directive, 'cognito_groups') ?? [])
  const [first] = lists
  if (!first) return directives[0]
  const values = uniqueBy(
    lists.flatMap(({ value }) => getListItems(value)),
    getValueKey,
  )
  return { ...directives[0], arguments: [{ ...first, value: { kind: Kind.LIST, values } }] }
}
