import { causesOf, type Cause } from '../core/diagnostics/causes'
import type { Code } from '../core/diagnostics/codes'
import { isError, type Diagnostic, type DiagnosticLocation } from '../core/diagnostics/diagnostic'
import { renderLocation } from '../core/diagnostics/render'
import { SourceText } from '../core/diagnostics/source-text'
import { printable, printableJson } from '../core/diagnostics/wording'
import { getOrAdd } from '../core/model/collections'
import { statOf } from '../files/paths'
import { readText } from '../files/read-text'
import { commandHint } from './command-hint'
import { excerpt, wrap } from './excerpt'
import { FAULT, OK, WRONG_CALL, type CommandError, type Status } from './status'

const MOST_CAUSES = 50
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
  readonly #isColoured = wantsColour()
  /** In a log each message stays on one line, for the tools that read it. */
  readonly #width = (process.stderr.isTTY && process.stderr.columns) || Infinity

  /** The config's name, which decides how hints spell a rule. */
  config: string | undefined

  constructor(private readonly reportsAsJson: boolean) {}

  /** Keeps a text that cannot be read again. */
  remember(source: string, text: string): void {
    this.#texts.set(source, new SourceText(text))
  }

  fail({ message, details }: CommandError): void {
    const lines = [this.#labelled('', 'error', 'error', message), ...details]
    process.stderr.write(`${lines.join('\n')}\n`)
  }

  report(diagnostics: readonly Diagnostic[]): void {
    if (this.reportsAsJson) {
      const all = diagnostics.map((diagnostic) => this.respelt(diagnostic))
      process.stdout.write(`${printableJson(all)}\n`)
    }
    if (this.reportsAsJson || diagnostics.length === 0) return
    const errors = diagnostics.filter(isError)
    const warnings = diagnostics.filter((diagnostic) => !isError(diagnostic))
    const causes = causesOf([...errors, ...warnings])
    const blocks = causes.slice(0, MOST_CAUSES).map((cause) => this.#render(this.respelt(cause)))
    if (diagnostics.length > 1) {
      const summary = [`${count(errors, 'error')}, ${count(warnings, 'warning')}.`]
      if (causes.length < diagnostics.length)
        summary.push(`They hold ${count(causes, 'distinct message')}.`)
      if (causes.length > MOST_CAUSES)
        summary.push(`The first ${MOST_CAUSES} are shown; "schemax check --json" gives all.`)
      blocks.push(summary.join(' '))
    }
    process.stderr.write(`${blocks.join('\n\n')}\n`)
  }

  /** With a hint that fits the command. */
  respelt<T extends Diagnostic>(diagnostic: T): T {
    const { hint } = diagnostic
    return hint === undefined ? diagnostic : { ...diagnostic, hint: commandHint(hint, this.config) }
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

  #render({ code, severity, message, hint, locations, rest }: Cause): string {
    const [first] = locations
    const lines = [
      this.#labelled(
        first ? `${placeName(first)}: ` : '',
        `${severity}[${code}]`,
        severity,
        message,
      ),
    ]
    for (const location of locations) {
      if (locations.length > 1) lines.push(`  ${this.#paint(placeName(location), 'place')}`)
      // The line that could not be decoded is not text to show.
      if (!UNREADABLE.includes(code)) lines.push(...this.sourceLines(location, severity))
    }
    if (rest !== undefined) lines.push(`  ${rest}`)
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

function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  if (NO_COLOR) return false
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false'
  return process.stderr.isTTY && TERM !== 'dumb'
}

function count(all: readonly unknown[], noun: string): string {
  return `${all.length} ${noun}${all.length === 1 ? '' : 's'}`
}

/** Only a plain file: a second read of a pipe would wait for ever. */
function reread(path: string): SourceText | null {
  try {
    return statOf(path)?.isFile() ? new SourceText(readText({ path, name: path })) : null
  } catch {
    return null
  }
}
