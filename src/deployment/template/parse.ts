// Parses a deployment file. JSON is valid YAML, so one parser reads both. CloudFormation's short tags
// are expanded, so `!Ref Mode` becomes `{ Ref: Mode }`.

import type * as Yaml from 'yaml'
import type { Located, Origin } from '../../core/diagnostics/origin'
import { ProblemError } from '../../core/diagnostics/report'
import { SourceText } from '../../core/diagnostics/source-text'
import { checkDepth } from '../../core/model/limits'
import { once } from '../../util/collections'
import { quote } from '../../util/text'
import { createMalformedError, type MapEntry, type TemplateNode, type TextNode } from './nodes'
import type { WorkLimit } from './work-limit'

const NULL = /^(?:~|null|Null|NULL|)$/
/** The number of characters that follow the letter of each longer escape sequence. */
const HEX_DIGITS: Readonly<Record<string, number>> = { x: 2, u: 4, U: 8 }

function loadYaml(): typeof Yaml {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs read no YAML
  return require('yaml') as typeof Yaml
}

/** Throws a `ProblemError` if the text has a syntax error, or is nested too deeply. */
export function parseTemplate(text: string, name: string, limit: WorkLimit): TemplateNode {
  // The parser does not take a lone carriage return for the end of a line. The length stays the same.
  const source = text.replace(/\r(?!\n)/g, '\n')
  const origin: Origin = { source: { name }, text: new SourceText(text) }
  // The parser's own check for duplicate keys takes quadratic time.
  const composer = new (loadYaml().Composer)({ schema: 'failsafe', uniqueKeys: false })
  const [document, ...others] = composer.compose(readTokens(source, origin), true, source.length)
  const [error] = document?.errors ?? []
  if (error) {
    const message = `Syntax Error: ${error.message.replace(/\.?$/, '')}.`
    throw new ProblemError({ code: 'syntax', message, at: [{ origin, offset: error.pos[0] }] })
  }
  const second = others.find(({ contents }) => contents && contents.range[1] > contents.range[0])
  if (second) {
    const location = { origin, offset: second.range[0] }
    throw createMalformedError(
      'This file has several YAML documents.',
      location,
      'Keep one template in each file.',
    )
  }
  return new Converter(source, origin, limit).convert(document?.contents ?? null, 0)
}

/** Checks the depth while reading, because the later steps of the parser are recursive. */
function* readTokens(source: string, origin: Origin): Generator<Yaml.CST.Token> {
  const { Lexer, Parser } = loadYaml()
  const parser = new Parser()
  for (const lexeme of new Lexer().lex(source)) {
    yield* parser.next(lexeme)
    // The stack also holds the document and the current scalar.
    checkDepth(parser.stack.length - 2, { origin, offset: parser.offset })
  }
  yield* parser.end()
}

class Converter {
  readonly #yaml = loadYaml()
  /** An anchor maps to `undefined` while its own node is being converted. */
  readonly #anchors = new Map<string, TemplateNode | undefined>()

  constructor(
    private readonly source: string,
    private readonly origin: Origin,
    private readonly limit: WorkLimit,
  ) {}

  /** `offset` is where an absent node would be. */
  convert(node: Yaml.ParsedNode | null, offset: number): TemplateNode {
    const location = this.#locate(node?.range[0] ?? offset)
    if (!node) return { kind: 'null', location }
    if (this.#yaml.isAlias(node)) return this.#resolveAlias(node.source, location)
    if (node.anchor) this.#anchors.set(node.anchor, undefined)
    const converted = applyTag(this.#convertContents(node, location), node.tag)
    if (node.anchor) this.#anchors.set(node.anchor, converted)
    return converted
  }

  #resolveAlias(name: string, location: Located): TemplateNode {
    const target = this.#anchors.get(name)
    if (target) return target
    const problem = this.#anchors.has(name)
      ? 'is inside the value that it refers to'
      : 'has no anchor before it'
    throw createMalformedError(`The alias ${quote(`*${name}`)} ${problem}.`, location)
  }

  #convertContents(node: Exclude<Yaml.ParsedNode, Yaml.Alias>, location: Located): TemplateNode {
    const [start] = node.range
    if (this.#yaml.isScalar(node)) {
      const isNull = node.type === 'PLAIN' && !node.tag && NULL.test(node.source)
      return isNull ? { kind: 'null', location } : this.#convertText(node, location)
    }
    if (this.#yaml.isMap(node))
      return { kind: 'map', location, entries: this.#convertEntries(node.items, start) }
    return { kind: 'list', location, items: node.items.map((item) => this.convert(item, start)) }
  }

  #convertEntries(pairs: Yaml.YAMLMap.Parsed['items'], start: number): Map<string, MapEntry> {
    const entries = new Map<string, MapEntry>()
    const merged: TemplateNode[] = []
    for (const pair of pairs) {
      const key = this.convert(pair.key, start)
      const value = this.convert(pair.value, key.location.offset ?? start)
      // No key that Schemax needs is a list or a map.
      if (key.kind !== 'text') continue
      const earlier = entries.get(key.text)
      if (key.text === '<<') merged.push(value)
      else if (earlier) throw createDuplicateKeyError(key, earlier)
      else entries.set(key.text, { keyLocation: key.location, value })
    }
    // The map's own keys win over merged keys, and an earlier merged map wins over a later one.
    for (const other of merged.flatMap((node) => (node.kind === 'list' ? node.items : node))) {
      if (other.kind !== 'map')
        throw createMalformedError(
          'The key "<<" can only merge a map, or a list of maps.',
          other.location,
        )
      this.limit.addSteps(other.entries.size + 1, other.location)
      for (const [key, entry] of other.entries) if (!entries.has(key)) entries.set(key, entry)
    }
    return entries
  }

  #convertText({ source: text, range, type }: Yaml.Scalar.Parsed, location: Located): TextNode {
    const getOffsets = once(() =>
      alignWithSource(text, this.source.slice(range[0], range[1]), type),
    )
    return {
      kind: 'text',
      location,
      text,
      locate: (index) => this.#locate(range[0] + (getOffsets()[Math.min(index, text.length)] ?? 0)),
    }
  }

  #locate(offset: number): Located {
    return { origin: this.origin, offset }
  }
}

function createDuplicateKeyError(key: TextNode, earlier: MapEntry): ProblemError {
  return new ProblemError({
    code: 'duplicate-key',
    message: `The key ${quote(key.text)} appears twice in one map, and only one of its values can be deployed.`,
    at: [earlier.keyLocation, key.location],
    hint: 'Remove or rename one of the two keys.',
  })
}

/** Standard tags, such as `!!str`, have a longer name and change nothing here. */
function applyTag(value: TemplateNode, tag: string | undefined): TemplateNode {
  const name = /^!(\w+)$/.exec(tag ?? '')?.[1]
  if (name === undefined) return value
  const key = name === 'Ref' || name === 'Condition' ? name : `Fn::${name}`
  const { location } = value
  return { kind: 'map', location, entries: new Map([[key, { keyLocation: location, value }]]) }
}

/**
 * Returns the offset in a scalar's source of each character of its text. Indentation and line
 * folding change only whitespace, so the visible characters of the two correspond one to one.
 */
function alignWithSource(
  text: string,
  source: string,
  type: Yaml.Scalar.Type | undefined,
): Uint32Array {
  const isQuoted = type === 'QUOTE_DOUBLE' || type === 'QUOTE_SINGLE'
  // A block scalar starts with a header line, such as `|-`.
  let offset = type?.startsWith('BLOCK') ? source.indexOf('\n') + 1 : Number(isQuoted)
  const isEscape = (): boolean => type === 'QUOTE_DOUBLE' && source[offset] === '\\'
  const getWidth = (): number => {
    if (isEscape()) return 2 + (HEX_DIGITS[source.charAt(offset + 1)] ?? 0)
    return type === 'QUOTE_SINGLE' && source[offset] === "'" ? 2 : 1
  }
  const isAtWhitespace = (): boolean =>
    isEscape()
      ? /^(?:[\snrt]|(?:x|u00)(?:0[9adAD]|20))/.test(source.slice(offset + 1, offset + 6))
      : /\s/.test(source.charAt(offset))

  const offsets = new Uint32Array(text.length + 1)
  for (let index = 0; index <= text.length; index++) {
    const isVisible = /\S/.test(text.charAt(index))
    while (isVisible && isAtWhitespace()) offset += getWidth()
    offsets[index] = offset
    if (isVisible) offset += getWidth()
  }
  return offsets
}
