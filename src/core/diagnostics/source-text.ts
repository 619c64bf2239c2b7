export interface Position {
  line: number
  column: number
}

/** What graphql calls a source that was given no name. */
export const UNNAMED_SOURCE = 'GraphQL request'

const LINE_END = /\r\n|\n|\r/g

/** A text whose lines are only counted once a position in it is asked for. */
export class SourceText {
  #lineStarts: number[] | undefined

  /** `start` is where the text begins, when it was cut from a larger one. */
  constructor(
    readonly body: string,
    private readonly start: Position = { line: 1, column: 1 },
  ) {}

  positionOf(offset: number): Position {
    const starts = this.#starts()
    let low = 0
    let high = starts.length - 1
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if ((starts[middle] ?? 0) <= offset) low = middle
      else high = middle - 1
    }
    const firstColumn = low === 0 ? this.start.column : 1
    return { line: this.start.line + low, column: firstColumn + offset - (starts[low] ?? 0) }
  }

  /** The text of a line, counted from 1, without its end. */
  line(number: number): string {
    const starts = this.#starts()
    const line = this.body.slice(starts[number - 1] ?? this.body.length, starts[number])
    return line.replace(LINE_END, '')
  }

  #starts(): number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [0]
      for (const end of this.body.matchAll(LINE_END)) {
        this.#lineStarts.push(end.index + end[0].length)
      }
    }
    return this.#lineStarts
  }
}
