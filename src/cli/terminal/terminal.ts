import { groupDiagnostics, type GroupedDiagnostic } from '../../core/diagnostics/causes'
import type { Code } from '../../core/diagnostics/codes'
import {
  isError,
  MAX_MESSAGE_LENGTH,
  type Diagnostic,
  type DiagnosticLocation,
} from '../../core/diagnostics/diagnostic'
import { recallHint } from '../../core/diagnostics/hint'
import { SourceText } from '../../core/diagnostics/source-text'
import { statOf } from '../../files/paths'
import { readText } from '../../files/read/read-text'
import { getOrAdd } from '../../util/collections'
import { escapeControlCharacters, truncate } from '../../util/text'
import type { ReporterName } from '../flags'
import { OF_DIAGNOSTICS } from '../reporters/reporters'
import { count, countDiagnostics, placeName } from '../reporters/summary'
import { OK, PROBLEM, WRONG_CALL, type CommandError, type Status } from '../status'
import { painterFor, type Colour } from './colours'
import { renderCommandHint } from './command-hint'
import { excerpt, wrap } from './excerpt'

const MOST_CAUSES = 50
const WIDEST_EXCERPT = 160
const UNREADABLE: readonly string[] = ['unreadable-source', 'invalid-encoding'] satisfies Code[]

export function statusOf(diagnostics: readonly Diagnostic[]): Status {
  if (diagnostics.some(({ code }) => UNREADABLE.includes(code))) return WRONG_CALL
  return diagnostics.some(isError) ? PROBLEM : OK
}

/** Tells the user what is wrong, on standard error. */
export class Terminal {
  readonly #texts = new Map<string, SourceText | null>()
  readonly #paint = painterFor(process.stderr)
  /** In a log each message stays on one line, for the tools that read it. */
  readonly #width = (process.stderr.isTTY && process.stderr.columns) || Infinity

  /** The config's name, which decides how hints spell a rule. */
  config: string | undefined

  constructor(
    readonly reporter: ReporterName,
    /** Whether they are the command's result, which the reporter prints, and not a remark beside it. */
    private readonly printsDiagnostics: boolean,
  ) {}

  /** Keeps a text that cannot be read again. */
  remember(source: string, text: string): void {
    this.#texts.set(source, new SourceText(text))
  }

  fail({ message, details }: CommandError): void {
    const lines = [this.#labelled('', 'error', 'error', message), ...details]
    process.stderr.write(`${lines.join('\n')}\n`)
  }

  report(diagnostics: readonly Diagnostic[]): void {
    const { reporter, printsDiagnostics } = this
    // A pull request must show why it has no result, but JSON must stay one value.
    const isShown = printsDiagnostics || (reporter !== 'json' && diagnostics.length > 0)
    if (reporter !== 'text' && isShown) {
      const text = OF_DIAGNOSTICS[reporter](diagnostics.map((one) => this.respelt(one)))
      if (text !== '') process.stdout.write(`${text}\n`)
      if (printsDiagnostics) return
    }
    if (diagnostics.length === 0) return
    const errors = diagnostics.filter(isError)
    const warnings = diagnostics.filter((diagnostic) => !isError(diagnostic))
    const causes = groupDiagnostics([...errors, ...warnings].map((one) => this.respelt(one)))
    const blocks = causes.slice(0, MOST_CAUSES).map((cause) => this.#render(cause))
    if (diagnostics.length > 1) {
      const summary = [countDiagnostics(diagnostics)]
      if (causes.length < diagnostics.length)
        summary.push(`They hold ${count(causes.length, 'distinct message')}.`)
      if (causes.length > MOST_CAUSES)
        summary.push(`The first ${MOST_CAUSES} are shown; "schemax check --json" gives all.`)
      blocks.push(summary.join(' '))
    }
    process.stderr.write(`${blocks.join('\n\n')}\n`)
  }

  /** With a hint that fits the command. */
  respelt<T extends Pick<Diagnostic, 'hint'>>(diagnostic: T): T {
    const hint = recallHint(diagnostic)
    return hint === undefined
      ? diagnostic
      : { ...diagnostic, hint: truncate(renderCommandHint(hint, this.config), MAX_MESSAGE_LENGTH) }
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

  #render({ code, severity, message, hint, locations, rest }: GroupedDiagnostic): string {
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

  #labelled(prefix: string, label: string, colour: Colour, text: string): string {
    const start = `${prefix.trim() ? this.#paint(prefix, 'place') : prefix}${this.#paint(label, colour)}:`
    return (
      start +
      wrap(escapeControlCharacters(text), this.#width, prefix.length + label.length + 1, '    ')
    )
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
