import { Kind, parse, print } from 'graphql'
import { expect, test } from 'vitest'
import { corpusFragments, describeCorpus } from '../support/corpus'
import { canonical, compose } from '../support/schemas'
import { supergraphOf } from '../support/subgraphs'

/** Splits each object type into one definition for each field, all with the same head. */
const splitByField = (sdl) =>
  parse(sdl).definitions.flatMap((node) =>
    node.kind === Kind.OBJECT_TYPE_DEFINITION
      ? node.fields.map((field) => print({ ...node, fields: [field] }))
      : print(node),
  )

describeCorpus('the retail subgraphs', () => {
  const composePublicSchema = (rewrite) => {
    const files = corpusFragments('retail')
    expect(files).toHaveLength(8)
    const { errors, publicSdl } = supergraphOf(
      Object.fromEntries(files.map(({ name, items }) => [name.split('.')[0], rewrite(items[0])])),
    )
    expect(errors).toBeUndefined()
    return canonical(publicSdl)
  }

  test.each([
    ['from whole files', (sdl) => compose([sdl], { pedantic: true })],
    [
      'from one fragment for each field, and sorted',
      (sdl) => compose(splitByField(sdl).reverse(), { pedantic: true, sort: true }),
    ],
  ])('give the same public schema when composed %s', (_, rewrite) => {
    expect(composePublicSchema(rewrite)).toBe(composePublicSchema((sdl) => sdl))
  })
})
