import type { Token } from 'graphql'
import { Location } from 'graphql/language/ast'
import { Lexer } from 'graphql/language/lexer'
import { Source } from 'graphql/language/source'
import { findFirstIndex } from '../../../util/collections'

/**
 * Gives the nodes of one text the `loc` that graphql-js would give them. Only `loadDocument` needs
 * this, because other tools read its result. A `loc` refers to tokens, so the text is read again.
 */
export class LocationFactory {
  readonly #lexer: Lexer
  readonly #tokens: Token[] = []

  constructor(text: string, name: string) {
    this.#lexer = new Lexer(new Source(text, name))
  }

  /** The parser must have read the token after `end`, so that the lexer cannot fail here. */
  addLocation(node: object, start: number, end: number): void {
    const lexer = this.#lexer
    while (lexer.token.start < end) this.#tokens.push(lexer.advance())
    const first = this.#findToken((token) => token.start >= start)
    const last = this.#findToken((token) => token.end >= end)
    Object.assign(node, { loc: new Location(first, last, lexer.source) })
  }

  #findToken(isAtOrAfter: (token: Token) => boolean): Token {
    return this.#tokens[findFirstIndex(this.#tokens, isAtOrAfter)] ?? this.#lexer.token
  }
}
