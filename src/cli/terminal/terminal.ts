import {
  isError,
  MAX_MESSAGE_LENGTH,
  type Diagnostic,
  type DiagnosticLocation,
} from '../../core/diagnostics/diagnostic'
import { groupDiagnostics, type GroupedDiagnostic } from '../../core/diagnostics/group-diagnostics'
import { recallHint } from '../../core/diagnostics/hint'
import { SourceText } from '../../core/diagnostics/source-text'
import { tryStat } from '../../files/paths'
import { readText } from '../../files/read/read-text'
import { getOrAdd } from '../../util/collections'
import { escapeControlCharacters, truncate } from '../../util/text'
import { isReadError, type CommandError } from '../exit-status'
import type { ReporterName } from '../flags'
import { createColorizer, type Color } from '../reporters/colors'
import {
  formatCount,
  renderShortLocation,
  summarizeDiagnostics,
  type ReviewedChange,
} from '../reporters/common'
import { CHANGE_REPORTERS, DIAGNOSTIC_REPORTERS } from '../reporters/reporters'
import { renderCommandHint } from './command-hint'
import { printResult } from './streams'
import { createExcerpt, wrapText } from './text-layout'

const MAX_SHOWN_MESSAGES = 50
const MIN_EXCERPT_WIDTH = 20
const MAX_EXCERPT_LINE_WIDTH = 160
/** An excerpt leaves room for the line number and ` | `, and keeps the last cell of the line free. */
const EXCERPT_MARGIN = 9

/**
 * Prints the errors, diagnostics and changes of one command. Text for people goes to standard
 * error, and the output of a reporter goes to standard output.
 */
export class Terminal {
  /** The text of each source by its name, or `null` if the source cannot be read. */
  readonly #sourceTexts = new Map<string, SourceText | null>()
  readonly #colorize = createColorizer(process.stderr)
  /** Messages are not wrapped in a log, because tools expect each message on one line. */
  readonly #width = (process.stderr.isTTY && process.stderr.columns) || Infinity

  /** The name of the config file. It decides whether hints show rules as JSON or as JavaScript. */
  configName: string | undefined

  constructor(
    private readonly reporterName: ReporterName,
    /** Whether the diagnostics are the result of the command, as they are for `check`. */
    private readonly diagnosticsAreResult: boolean,
  ) {}

  /** Keeps the text of a source that cannot be read again for an excerpt, such as standard input. */
  addSourceText(source: string, text: string): void {
    this.#sourceTexts.set(source, new SourceText(text))
  }

  printCommandError({ message, details }: CommandError): void {
    const lines = [this.#renderLabeledText('', 'error', 'error', message), ...details]
    process.stderr.write(`${lines.join('\n')}\n`)
  }

  /** Pass the original diagnostics, and not copies. See `rewriteHint`. */
  printDiagnostics(originals: readonly Diagnostic[]): void {
    const { reporterName, diagnosticsAreResult } = this
    const diagnostics = originals.map((diagnostic) => this.rewriteHint(diagnostic))
    // `diff` also gives its diagnostics to the reporter, so that a pull request shows why there is
    // no list of changes. JSON is the exception, because the output must be a single JSON value.
    const usesReporter = diagnosticsAreResult || (reporterName !== 'json' && diagnostics.length > 0)
    if (reporterName !== 'text' && usesReporter) {
      const text = DIAGNOSTIC_REPORTERS[reporterName](diagnostics)
      if (text !== '') printResult(`${text}\n`)
      if (diagnosticsAreResult) return
    }
    if (diagnostics.length > 0) process.stderr.write(`${this.#renderDiagnostics(diagnostics)}\n`)
  }

  /** Each `change` must be the original, and not a copy. See `rewriteHint`. */
  printChanges(originals: readonly ReviewedChange[]): void {
    const changes = originals.map((reviewed) => ({
      ...reviewed,
      change: this.rewriteHint(reviewed.change),
    }))
    printResult(`${CHANGE_REPORTERS[this.reporterName](changes)}\n`)
  }

  /**
   * Returns a diagnostic or a change with a hint that suggests flags instead of library options.
   *
   * The hint's suggestions are looked up by object identity, so `original` must be the object that
   * the library created. A copy would silently keep the library's wording.
   */
  rewriteHint<T extends Pick<Diagnostic, 'hint'>>(original: T): T {
    const hint = recallHint(original)
    if (hint === undefined) return original
    const text = renderCommandHint(hint, this.configName)
    return { ...original, hint: truncate(text, MAX_MESSAGE_LENGTH) }
  }

  /**
   * Returns a location's source line and its underline, or no lines if the text is not available.
   * The lines are colored only if `severity` is given.
   */
  renderExcerpt(
    { source, line, column = 1 }: DiagnosticLocation,
    severity?: Diagnostic['severity'],
  ): string[] {
    if (line === undefined) return []
    const sourceText = getOrAdd(this.#sourceTexts, source, () => readSourceTextAgain(source))
    if (!sourceText) return []
    const lineWidth = Math.min(this.#width, MAX_EXCERPT_LINE_WIDTH)
    const excerptWidth = Math.max(MIN_EXCERPT_WIDTH, lineWidth - EXCERPT_MARGIN)
    const { text, underline } = createExcerpt(sourceText.getLine(line), column, excerptWidth)
    const renderGutter = (label: string): string =>
      this.#colorize(`${label.padStart(5)} |`, severity && 'dim')
    return [
      `${renderGutter(String(line))} ${text}`,
      `${renderGutter('')} ${this.#colorize(underline, severity)}`,
    ]
  }

  #renderDiagnostics(diagnostics: readonly Diagnostic[]): string {
    const errors = diagnostics.filter(isError)
    const warnings = diagnostics.filter((diagnostic) => !isError(diagnostic))
    const groups = groupDiagnostics([...errors, ...warnings])
    const paragraphs = groups.slice(0, MAX_SHOWN_MESSAGES).map((group) => this.#renderGroup(group))
    if (diagnostics.length > 1) {
      const summary = [summarizeDiagnostics(diagnostics)]
      if (groups.length < diagnostics.length)
        summary.push(`They are grouped into ${formatCount(groups.length, 'message')}.`)
      if (groups.length > MAX_SHOWN_MESSAGES)
        summary.push(
          `Only the first ${MAX_SHOWN_MESSAGES} messages are shown. Run "schemax check --json" to see them all.`,
        )
      paragraphs.push(summary.join(' '))
    }
    return paragraphs.join('\n\n')
  }

  #renderGroup(group: GroupedDiagnostic): string {
    const { code, severity, message, hint, locations } = group
    const prefix = locations[0] ? `${renderShortLocation(locations[0])}: ` : ''
    const lines = [this.#renderLabeledText(prefix, `${severity}[${code}]`, severity, message)]
    for (const location of locations) {
      if (locations.length > 1)
        lines.push(`  ${this.#colorize(renderShortLocation(location), 'location')}`)
      // A source that could not be read or decoded has no text to show.
      if (!isReadError(group)) lines.push(...this.renderExcerpt(location, severity))
    }
    if (group.moreLocations !== undefined) lines.push(`  ${group.moreLocations}`)
    if (hint !== undefined) lines.push(this.#renderLabeledText('  ', 'hint', 'hint', hint))
    return lines.join('\n')
  }

  /** Renders `<prefix><label>: <text>`, wrapped. The prefix is a location or an indent. */
  #renderLabeledText(prefix: string, label: string, color: Color, text: string): string {
    const coloredPrefix = prefix.trim() ? this.#colorize(prefix, 'location') : prefix
    const labelWidth = `${prefix}${label}:`.length
    const wrapped = wrapText(escapeControlCharacters(text), this.#width, labelWidth, '    ')
    return `${coloredPrefix}${this.#colorize(label, color)}:${wrapped}`
  }
}

/** Reads only a regular file, because reading a pipe a second time would wait forever. */
function readSourceTextAgain(path: string): SourceText | null {
  try {
    return tryStat(path)?.isFile() ? new SourceText(readText({ path, name: path })) : null
  } catch {
    return null
  }
}
