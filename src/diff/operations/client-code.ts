import type { Located } from '../../core/diagnostics/origin'

/** Everything that is known about the operations of the clients. */
export interface ClientCode<Item = unknown> {
  /** Texts, documents and fragments that are known to be GraphQL. A problem in one is an error. */
  readonly items: readonly Item[]
  /** Texts that only look like operations. They never cause an error. */
  readonly guesses?: readonly GuessedText[]
}

/** Text in a client's file that looks like an operation or a query fragment. */
export interface GuessedText {
  /** The name of the file. */
  readonly source: string
  readonly at: Located
  readonly text: string
  /** The git revision that the text is from, if it is not from the current code. */
  readonly revision?: string
  /** Whether the client sends exactly this text. If not, the text is only searched for names. */
  readonly isExact: boolean
  /**
   * Returns the other strings of the file, which the code may insert into an incomplete text. The
   * guesses of one file share this function, so that those strings are searched once.
   */
  readonly getInsertableText?: (() => string) | undefined
}
