import { Kind } from 'graphql/language/kinds'
import { getDirectiveKey, getValueKey } from '../../core/model/equality'
import {
  EMPTY,
  findArgument,
  getListItems,
  type Definition,
  type Directive,
  type Value,
} from '../../core/model/nodes'
import { printValue } from '../../core/print/print'

/** One use of `@link`. */
export interface Link {
  readonly use: Directive
  /** Its URL without the version. */
  readonly spec: string
  readonly version: string | undefined
  /** The last step of `spec`, such as `federation`. */
  readonly name: string
  /** What the spec's names start with here. */
  readonly prefix: string
  readonly imports: readonly Import[]
}

export interface Import {
  /** A type, or a directive with its `@`. */
  readonly key: string
  readonly localKey: string
  readonly value: Value
}

const APOLLO = /^(?:\w+:\/\/)?specs\.apollo\.dev\//
const VERSION = /^v\d+\.\d+$/

export function isApollos({ spec }: Link): boolean {
  return APOLLO.test(spec)
}

export function isFederation(link: Link): boolean {
  return isApollos(link) && link.name === 'federation'
}

export function linksOn({ directives }: Definition): Link[] {
  return (directives ?? EMPTY).flatMap((use) => {
    const url = use.name.value === 'link' ? stringIn(use.arguments, 'url') : undefined
    if (url === undefined) return EMPTY
    const steps = (url.split(/[?#]/)[0] ?? '').split('/')
    while (steps.at(-1) === '') steps.pop()
    const version = VERSION.test(steps.at(-1) ?? '') ? steps.pop() : undefined
    const name = steps.at(-1) ?? ''
    const imports = getListItems(findArgument(use, 'import')?.value).map(toImport)
    return {
      use,
      spec: steps.join('/'),
      version,
      name,
      prefix: stringIn(use.arguments, 'as') ?? name,
      imports,
    }
  })
}

/** Like `directiveKey`, but imports are equal in any order. */
export function linkKey(use: Directive): string {
  const others = use.arguments?.filter(({ name }) => name.value !== 'import')
  const imports = getListItems(findArgument(use, 'import')?.value).map(getValueKey)
  return `${getDirectiveKey({ ...use, arguments: others })}[${imports.sort().join()}]`
}

function toImport(value: Value): Import {
  const fields = value.kind === Kind.OBJECT ? value.fields : undefined
  const key =
    value.kind === Kind.STRING ? value.value : (stringIn(fields, 'name') ?? printValue(value))
  return { key, localKey: stringIn(fields, 'as') ?? key, value }
}

function stringIn(
  entries: readonly { name: { value: string }; value: Value }[] | undefined,
  key: string,
): string | undefined {
  const value = entries?.find(({ name }) => name.value === key)?.value
  return value?.kind === Kind.STRING ? value.value : undefined
}
