import { composeServices } from '@theguild/federation-composition'
import { parse } from 'graphql'
import { expect } from 'vitest'
import { canonical, compose } from './schemas'

export const FEDERATION = 'https://specs.apollo.dev/federation/v2.5'

export const linkTo = (url, imports = '') =>
  `extend schema @link(url: "${url}", import: [${imports}])`

export const LINK = linkTo(FEDERATION, '"@key", "@shareable", "@external", "@tag"')

export const subgraph = (defs, options = {}) => compose([LINK, ...defs], options)

/** Compares all but the schema block, and allows no diagnostic. */
export function expectTypes(schema, expected) {
  expect(schema.check()).toEqual([])
  expect(canonical(String(schema).replace(/^(extend )?schema\b[^]*/m, ''))).toBe(
    canonical(expected),
  )
}

/** What Federation's composer makes of some subgraphs, by name. */
export function supergraphOf(subgraphs) {
  return composeServices(
    Object.entries(subgraphs).map(([name, sdl]) => ({ name, typeDefs: parse(String(sdl)) })),
  )
}
