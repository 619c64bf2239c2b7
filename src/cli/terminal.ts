import type { Code } from '../core/diagnostics/codes'
import { isError, type Diagnostic, type DiagnosticLocation } from '../core/diagnostics/diagnostic'
import { MOST_PLACES, renderLocation } from '../core/diagnostics/render'
import { SourceText } from '../core/diagnostics/source-text'
import { printable } from '../core/diagnostics/wording'
import { getOrAdd } from '../core/model/collections'
import { statOf } from '../files/paths'
import { readText } from '../files/read-text'
import { excerpt, wrap } from './excerpt'
import { FAULT, OK, WRONG_CALL, type Status } from './status'

const MOST_DIAGNOSTICS = 50
const WIDEST_EXCERPT = 160
const UNREADABLE: readonly string[] = ['unreadable-source', 'invalid-encoding'] satisfies Code[]
const COLOURS = { error: '1;31', warning: '1;33', place: '1', gutter: '2', hint: '36' }

export function statusOf(diagnostics: readonly Diagnostic[]): Status {
  if (diagnostics.some(({ code }) => UNREADABLE.includes(code))) return WRONG_CALL
  return diagnostics.some(isError) ? FAULT : OK
}

/** `path:line:column`, which editors link. The source line stands in for a path within the items. */
export function placeName({ path, ...position }: DiagnosticLocation): string {
  return renderLocation(position.line === undefined ? { ...position, path } : position)
}

/** Tells the user what is wrong, on standard error. */
export class Terminal {
  readonly #texts = new Map<string, SourceText | null>()
  readonly #isColoured =
    process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
  /** In a log each message stays on one line, for the tools that read it. */
  readonly #width = (process.stderr.isTTY && process.stderr.columns) || Infinity

  constructor(private readonly reportsAsJson: boolean) {}

  /** Keeps a text that cannot be read again. */
  remember(source: string, text: string): void {
    this.#texts.set(source, new SourceText(text))
  }

  fail(message: string): void {
    process.stderr.write(`${this.#labelled('', 'error', 'error', message)}\n`)
  }

  report(diagnostics: readonly Diagnostic[]): void {
    if (this.reportsAsJson) process.stdout.write(`${JSON.stringify(diagnostics, null, 2)}\n`)
    if (this.reportsAsJson || diagnostics.length === 0) return
    const errors = diagnostics.filter(isError)
    const warnings = diagnostics.filter((diagnostic) => !isError(diagnostic))
    const blocks = [...errors, ...warnings]
      .slice(0, MOST_DIAGNOSTICS)
      .map((diagnostic) => this.#render(diagnostic))
    if (diagnostics.length > 1) {
      const count = (all: readonly unknown[], noun: string): string =>
        `${all.length} ${noun}${all.length === 1 ? '' : 's'}`
      const rest =
        diagnostics.length > MOST_DIAGNOSTICS
          ? ` The first ${MOST_DIAGNOSTICS} are shown; "schemax check --json" gives all.`
          : ''
      blocks.push(`${count(errors, 'error')}, ${count(warnings, 'warning')}.${rest}`)
    }
    process.stderr.write(`${blocks.join('\n\n')}\n`)
  }

  /** A place's line of source with marks under it, or nothing if it has no line. */
  sourceLines(
    { source, line, column = 1 }: DiagnosticLocation,
    severity?: Diagnostic['severity'],
  ): string[] {
    const text = line === undefined ? null : getOrAdd(this.#texts, source, () => reread(source))
    if (!text || line === undefined) return []
    const gutter = (label: string): string =>
      this.#paint(`${label.padStart(5)} |`, severity && 'gutter')
    const shown = excerpt(
      text.line(line),
      column,
      Math.max(20, Math.min(this.#width, WIDEST_EXCERPT) - 9),
    )
    return [
      `${gutter(String(line))} ${shown.text}`,
      `${gutter('')} ${this.#paint(shown.marks, severity)}`,
    ]
  }

  #render({ code, severity, message, hint, locations }: Diagnostic): string {
    const [first] = locations
    const lines = [
      this.#labelled(
        first ? `${placeName(first)}: ` : '',
        `${severity}[${code}]`,
        severity,
        message,
      ),
    ]
    for (const location of locations.slice(0, MOST_PLACES)) {
      if (locations.length > 1) lines.push(`  ${this.#paint(placeName(location), 'place')}`)
      // The line that could not be decoded is not text to show.
      if (!UNREADABLE.includes(code)) lines.push(...this.sourceLines(location, severity))
    }
    if (locations.length > MOST_PLACES) lines.push(`  and ${locations.length - MOST_PLACES} more`)
    if (hint !== undefined) lines.push(this.#labelled('  ', 'hint', 'hint', hint))
    return lines.join('\n')
  }

  #labelled(prefix: string, label: string, colour: keyof typeof COLOURS, text: string): string {
    const start = `${prefix.trim() ? this.#paint(prefix, 'place') : prefix}${this.#paint(label, colour)}:`
    return start + wrap(printable(text), this.#width, prefix.length + label.length + 1, '    ')
  }

  #paint(text: string, colour: keyof typeof COLOURS | undefined): string {
    return colour && this.#isColoured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text
  }
}

/** Only a plain file: a second read of a pipe would wait for ever. */
function reread(path: string): SourceText | null {
  try {
    return statOf(path)?.isFile() ? new SourceText(readText({ path, name: path })) : null
  } catch {
    return null
  }
}
