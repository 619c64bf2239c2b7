// Parses `@link` directives. The examples in this file refer to this link:
//
//   extend schema @link(
//     url: "https://specs.apollo.dev/federation/v2.5"
//     as: "fed"
//     import: [{ name: "@key", as: "@id" }]
//   )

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

/** One applied `@link` directive. */
export interface Link {
  readonly directive: Directive
  /** The URL without its version: `https://specs.apollo.dev/federation`. */
  readonly spec: string
  /** The version, if the URL ends with one: `v2.5`. */
  readonly version: string | undefined
  /** The last segment of `spec`: `federation`. */
  readonly name: string
  /** The prefix of the names that are not imported: `fed`. Without `as`, it is `name`. */
  readonly prefix: string
  readonly imports: readonly Import[]
}

/** One item of a link's `import` list. A key is a type's name, or a directive's name with its `@`. */
export interface Import {
  /** The key in the spec: `@key`. */
  readonly key: string
  /** The key in the subgraph: `@id`. */
  readonly localKey: string
  /** The item as it was written. */
  readonly value: Value
}

const APOLLO_SPEC_URL = /^(?:\w+:\/\/)?specs\.apollo\.dev\//
const VERSION = /^v\d+\.\d+$/

export function isApolloSpec({ spec }: Link): boolean {
  return APOLLO_SPEC_URL.test(spec)
}

/** Whether a link is to Federation's own spec, which makes the schema a subgraph. */
export function isFederationLink(link: Link): boolean {
  return isApolloSpec(link) && link.name === 'federation'
}

/** Parses the links on a `schema` definition or extension. A link with no `url` string is skipped. */
export function parseLinks({ directives }: Definition): Link[] {
  return (directives ?? EMPTY).flatMap((directive) => {
    if (directive.name.value !== 'link') return EMPTY
    const url = findString(directive.arguments, 'url')
    if (url === undefined) return EMPTY
    const [urlWithoutQuery = ''] = url.split(/[?#]/)
    const segments = urlWithoutQuery.split('/')
    while (segments.at(-1) === '') segments.pop()
    const version = VERSION.test(segments.at(-1) ?? '') ? segments.pop() : undefined
    const name = segments.at(-1) ?? ''
    return {
      directive,
      spec: segments.join('/'),
      version,
      name,
      prefix: findString(directive.arguments, 'as') ?? name,
      imports: getImportValues(directive).map(parseImport),
    }
  })
}

/** Like `getDirectiveKey`, but ignores the order of a link's imports. */
export function getLinkKey(directive: Directive): string {
  const otherArguments = directive.arguments?.filter(({ name }) => name.value !== 'import')
  const importKeys = getImportValues(directive).map(getValueKey).sort()
  return `${getDirectiveKey({ ...directive, arguments: otherArguments })}[${importKeys.join()}]`
}

function getImportValues(directive: Directive): readonly Value[] {
  return getListItems(findArgument(directive, 'import')?.value)
}

/** An import is either a string, or an object with `name` and perhaps `as`. */
function parseImport(value: Value): Import {
  const fields = value.kind === Kind.OBJECT ? value.fields : undefined
  const key =
    value.kind === Kind.STRING ? value.value : (findString(fields, 'name') ?? printValue(value))
  return { key, localKey: findString(fields, 'as') ?? key, value }
}

/** Finds an argument or an object field by name, and returns its value if that is a string. */
function findString(
  entries: readonly { name: { value: string }; value: Value }[] | undefined,
  entryName: string,
): string | undefined {
  const value = entries?.find(({ name }) => name.value === entryName)?.value
  return value?.kind === Kind.STRING ? value.value : undefined
}
