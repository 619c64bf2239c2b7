import { Kind, parse, print } from 'graphql'
import { expect, test } from 'vitest'
import { corpusFragments, describeCorpus } from '../support/corpus'
import { canonical, compose } from '../support/schemas'
import { supergraphOf } from '../support/subgraphs'

/** Each field of an object type in a block of its own, under the same head. */
const inPieces = (sdl) =>
  parse(sdl).definitions.flatMap((node) =>
    node.kind === Kind.OBJECT_TYPE_DEFINITION
      ? node.fields.map((field) => print({ ...node, fields: [field] }))
      : print(node),
  )

describeCorpus('the retail subgraphs', () => {
  const publicSchemaOf = (rewrite) => {
    const files = corpusFragments('retail')
    expect(files).toHaveLength(8)
    const { errors, publicSdl } = supergraphOf(
      Object.fromEntries(files.map(({ name, items }) => [name.split('.')[0], rewrite(items[0])])),
    )
    expect(errors).toBeUndefined()
    return canonical(publicSdl)
  }

  test.each([
    ['whole', (sdl) => compose([sdl], { pedantic: true })],
    [
      'from pieces, sorted',
      (sdl) => compose(inPieces(sdl).reverse(), { pedantic: true, sort: true }),
    ],
  ])('give the same public schema when composed %s', (_, rewrite) => {
    expect(publicSchemaOf(rewrite)).toBe(publicSchemaOf((sdl) => sdl))
  })
})
