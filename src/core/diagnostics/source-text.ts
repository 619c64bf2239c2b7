import { findFirstIndex } from '../../util/collections'

export interface Position {
  line: number
  column: number
}

/** The name that graphql gives to a source that has none. */
export const UNNAMED_SOURCE = 'GraphQL request'

const LINE_END = /\r\n|\n|\r/g

/** A text that turns offsets into lines and columns. It finds its lines on first use. */
export class SourceText {
  #lineStarts: number[] | undefined

  /** If the text was cut from a larger one, `start` is its position in the larger text. */
  constructor(
    readonly body: string,
    private readonly start: Position = { line: 1, column: 1 },
  ) {}

  positionOf(offset: number): Position {
    const starts = this.#getLineStarts()
    const index = Math.max(0, findFirstIndex(starts, (start) => start > offset) - 1)
    const firstColumn = index === 0 ? this.start.column : 1
    return { line: this.start.line + index, column: firstColumn + offset - (starts[index] ?? 0) }
  }

  /** Returns the text of a line without its line ending. The first line is number 1. */
  getLine(number: number): string {
    const starts = this.#getLineStarts()
    const getLine = this.body.slice(starts[number - 1] ?? this.body.length, starts[number])
    return getLine.replace(LINE_END, '')
  }

  #getLineStarts(): number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [0]
      for (const end of this.body.matchAll(LINE_END)) {
        this.#lineStarts.push(end.index + end[0].length)
      }
    }
    return this.#lineStarts
  }
}
