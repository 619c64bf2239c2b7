import {
  findArgument,
  getListItems,
  getMembers,
  isObjectType,
  type Definition,
  type Directive,
  type Member,
} from '../../core/model/nodes'
import {
  getAuthDirectives,
  getEffectiveAuth,
  isAuthDirective,
  textOf,
} from '../../dialects/appsync/auth'
import type { AuthMode } from '../../dialects/appsync/options'
import { AccessGraph } from '../../dialects/appsync/reach/access-graph'
import { describeCallers, permitOf } from '../../dialects/appsync/reach/callers'
import { once } from '../../util/collections'
import { formatList, quote } from '../../util/text'
import type { Finding, Pair } from '../finding'
import { compareGraphs, findAccessChanges, findWidenedByOtherType } from './access-changes'
import { findExposedTypes } from './exposed-types'

interface Api {
  readonly definitions: readonly Definition[]
  readonly defaultAuth: AuthMode | undefined
}

/** What AppSync adds to a comparison of two schemas. */
export class AppSyncChanges {
  readonly #afterHasAuth = once(() => hasAuth(this.after))

  constructor(
    private readonly before: Api,
    private readonly after: Api,
  ) {}

  /** Who gains and loses what. `types` are those that are one type in both. */
  ofAccess(types: readonly Pair[]): Finding[] {
    const { before, after } = this
    if (before.defaultAuth === after.defaultAuth && !this.#afterHasAuth() && !hasAuth(before))
      return []
    const graphOf = (api: Api): AccessGraph => new AccessGraph(api.definitions, api.defaultAuth)
    const comparison = compareGraphs([graphOf(before), graphOf(after)], types)
    return [
      ...findAccessChanges(comparison),
      ...findWidenedByOtherType(comparison),
      ...findExposedTypes(comparison),
    ]
  }

  /** A sentence on who may read something new, where the schema says so at all. */
  noteOn(type: Definition, field?: Member): string {
    if (!isObjectType(type) || !this.#afterHasAuth()) return ''
    const ofType = getAuthDirectives(type)
    const auths = new Set(
      (field ? [field] : getMembers(type)).map((one) => getEffectiveAuth(one, ofType)),
    )
    const callers = [...auths].flatMap((auth) => [...permitOf(auth, this.after.defaultAuth)])
    return ` ${field ? 'It is' : 'Its fields are'} open to ${describeCallers(callers)}.`
  }

  /** For the uses of one directive that differ: whether that is no change, or why it breaks clients. */
  judgeUses([old, now]: Pair<readonly Directive[]>): 'same' | { breaks: string } | undefined {
    const [use] = [...old, ...now]
    if (use && isAuthDirective(use)) return 'same'
    if (use?.name.value !== 'aws_subscribe') return undefined
    const [had, has] = [mutationsIn(old), mutationsIn(now)]
    const lost = [...had].filter((name) => !has.has(name))
    if (lost.length > 0)
      return { breaks: `Subscribers no longer hear of ${formatList(lost.map(quote))}.` }
    return had.size === has.size && old.length === now.length ? 'same' : undefined
  }
}

function hasAuth({ definitions }: Api): boolean {
  const isGuarded = (node: Definition | Member): boolean => getAuthDirectives(node).length > 0
  return definitions.some(
    (node) => isObjectType(node) && (isGuarded(node) || getMembers(node).some(isGuarded)),
  )
}

function mutationsIn(uses: readonly Directive[]): Set<string> {
  return new Set(
    uses.flatMap((use) => getListItems(findArgument(use, 'mutations')?.value).map(textOf)),
  )
}
