// Resolves the variables of the Serverless Framework, as far as the project's files allow:
//
//   ${self:custom.mode}            another value in serverless.yml
//   ${file(resolvers.yml):public}  another file, or a value in it
//   ${opt:stage, 'dev'}            the fallback, because a plain deployment has no options
//   ${sls:stage}                   provider.stage, or else "dev"
//   ${env:MODE, 'API_KEY'}         unresolved, because the fallback would be a guess

import { extname, resolve } from 'node:path'
import type { Located } from '../../core/diagnostics/origin'
import { memoize } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'
import { quote } from '../../util/text'
import { AssumedDefault, Unresolved } from '../description'
import { MISSING_FILE_CORRECTION, type TemplateFiles } from './files'
import {
  createMalformedError,
  createText,
  sliceText,
  type TemplateNode,
  type TextNode,
} from './nodes'

/** CloudFormation's own `${Name}` and `${AWS::Region}` do not match. */
const VARIABLE_START = /\$\{\s*[a-z]\w*[(:]/g
const SOURCE = /^(?<source>\w+)(?:\((?<parameter>.*)\))?(?::(?<address>.*))?$/s
const LITERAL = /^(?:(['"])(?<quoted>.*)\1|-?\d[\d.]*|true|false)$/s
const CODE_EXTENSION = /^\.[cm]?[jt]s$/
const DEFAULT_STAGE = 'dev'

/** A file or a key that does not exist. It only needs describing if the variable has no fallback. */
interface Missing {
  readonly kind: 'missing'
  readonly describe: (location: Located) => Unresolved
}

/** `undefined` is an option that was not given. A fallback applies to it, as it does to `Missing`. */
type Lookup = TemplateNode | Unresolved | Missing | undefined

export class ServerlessVariables {
  /** A text maps to `undefined` while it is being resolved. */
  readonly #results = new Map<TextNode, TemplateNode | Unresolved | undefined>()
  readonly #getKeySuggester = memoize(
    (node: TemplateNode) => new NameSuggester(node.kind === 'map' ? node.entries.keys() : []),
  )

  /** `folder` is the service's folder. Paths start there, even inside an included file. */
  constructor(
    private readonly root: TemplateNode,
    private readonly folder: string,
    private readonly files: TemplateFiles,
    /** If false, the stage and the fallback of an option give an `AssumedDefault` instead. */
    private readonly assumesDefaults: boolean,
  ) {}

  /** Resolves the variables in a text. The values inside a list or a map are left for later. */
  resolve(node: TemplateNode): TemplateNode | Unresolved {
    if (node.kind !== 'text' || !node.text.includes('${')) return node
    const known = this.#results.get(node)
    if (known) return known
    if (this.#results.has(node))
      throw createMalformedError(
        `The variable in ${quote(node.text)} refers back to itself.`,
        node.location,
        'Give one of the values in the cycle a fixed value.',
      )
    this.#results.set(node, undefined)
    const result = this.#substitute(node)
    this.#results.set(node, result)
    return result
  }

  #substitute(node: TextNode): TemplateNode | Unresolved {
    const { text, location } = node
    const pieces: TextNode[] = []
    let end = 0
    for (const { index } of text.matchAll(VARIABLE_START)) {
      // This variable is nested in the previous one.
      if (index < end) continue
      pieces.push(sliceText(node, end, index))
      const { alternatives, endIndex } = splitVariable(text, index, location)
      end = endIndex
      const value = this.files.limit.descend(location, () => this.#choose(alternatives, location))
      if (value instanceof Unresolved || (index === 0 && end === text.length)) return value
      if (value.kind !== 'text')
        return new Unresolved(location, `${quote(text.slice(index, end))} is not text`)
      pieces.push(value)
    }
    return end === 0 ? node : this.files.limit.join([...pieces, sliceText(node, end)], location)
  }

  /** Returns the first alternative that has a value. */
  #choose(alternatives: readonly string[], location: Located): TemplateNode | Unresolved {
    let missing: Missing | undefined
    let option: string | undefined
    for (const alternative of alternatives) {
      const value = this.#evaluate(alternative, location)
      if (value instanceof Unresolved) return value
      if (!value) option ??= alternative.slice('opt:'.length).trim()
      else if (value.kind === 'missing') missing ??= value
      else if (value.kind !== 'null' || alternative === 'null')
        return option === undefined ? value : this.#assumeOption(option, value, location)
    }
    if (missing) return missing.describe(location)
    const variable = quote(`\${${alternatives[0] ?? ''}}`)
    return option === undefined
      ? new Unresolved(location, `${variable} is empty`, 'Give that key a value.')
      : new Unresolved(location, `${variable} is only known at deploy time`)
  }

  #assumeOption(name: string, value: TemplateNode, location: Located): TemplateNode | Unresolved {
    if (this.assumesDefaults) return value
    const input = name === 'stage' ? 'the stage' : `the option ${quote(name)}`
    return new AssumedDefault(location, input, value.kind === 'text' ? value.text : undefined)
  }

  #evaluate(alternative: string, location: Located): Lookup {
    const literal = LITERAL.exec(alternative)
    if (literal)
      return this.#substitute(createText(literal.groups?.quoted ?? alternative, location))
    if (alternative === 'null') return { kind: 'null', location }
    // A source whose value is never known needs no further work.
    const unknown = new Unresolved(
      location,
      `${quote(`\${${alternative}}`)} is only known at deploy time`,
    )
    if (!/^(?:self|file|opt|sls)\b|^\$\{/.test(alternative)) return unknown

    const expanded = this.#substitute(createText(alternative, location))
    if (alternative.startsWith('${') || expanded instanceof Unresolved || expanded.kind !== 'text')
      return expanded
    const { source, parameter = '', address = '' } = SOURCE.exec(expanded.text)?.groups ?? {}
    const path = address.trim().split('.').filter(Boolean)
    if (source === 'opt') return undefined
    if (source === 'file')
      return this.#readFile(parameter.trim().replace(/^(['"])(.*)\1$/, '$2'), path, location)
    const isStage = path.join('.') === (source === 'sls' ? 'stage' : 'provider.stage')
    if (isStage) return this.#getStage(location)
    return source === 'self' ? this.#find(this.root, path, 'the service') : unknown
  }

  #getStage(location: Located): Lookup {
    const stage = this.#find(this.root, ['provider', 'stage'], 'the service')
    if (stage instanceof Unresolved) return stage
    const value = stage.kind === 'missing' ? createText(DEFAULT_STAGE, location) : stage
    return this.#assumeOption('stage', value, location)
  }

  #readFile(name: string, path: readonly string[], location: Located): Lookup {
    const extension = extname(name).toLowerCase()
    if (CODE_EXTENSION.test(extension))
      return new Unresolved(location, `${quote(name)} is code, which Schemax does not run`)
    const file = resolve(this.folder, name)
    if (!this.files.exists(file))
      return {
        kind: 'missing',
        describe: (at) =>
          new Unresolved(at, `the file ${quote(name)} does not exist`, MISSING_FILE_CORRECTION),
      }
    const isData = ['.yml', '.yaml', '.json'].includes(extension)
    return isData
      ? this.#find(this.files.parse(file), path, quote(name))
      : this.files.readAsText(file)
  }

  /** `owner` is what a message calls `start`. */
  #find(start: TemplateNode, path: readonly string[], owner: string): NonNullable<Lookup> {
    let current = this.resolve(start)
    for (const [index, key] of path.entries()) {
      if (current instanceof Unresolved) break
      let child: TemplateNode | undefined
      if (current.kind === 'map') child = current.entries.get(key)?.value
      else if (current.kind === 'list') child = current.items[Number(key)]
      if (!child) return this.#createMissingKey(current, path.slice(0, index + 1), owner)
      current = this.resolve(child)
    }
    return current
  }

  /** The last key of `path` is the one that `parent` lacks. */
  #createMissingKey(parent: TemplateNode, path: readonly string[], owner: string): Missing {
    const describe = (location: Located): Unresolved => {
      const suggestion = this.#getKeySuggester(parent).suggestName(path.at(-1) ?? '')
      return new Unresolved(
        location,
        `${owner} has no key ${quote(path.join('.'))}`,
        `Correct the variable, or add that key.${suggestion ? ` ${suggestion}` : ''}`,
      )
    }
    return { kind: 'missing', describe }
  }
}

/** Finds the end of the variable at `start`, and splits it at the commas between its fallbacks. */
function splitVariable(
  text: string,
  start: number,
  location: Located,
): { alternatives: string[]; endIndex: number } {
  const alternatives: string[] = []
  let alternativeStart = start + '${'.length
  let depth = 0
  let openQuote: string | undefined
  for (let index = alternativeStart; index < text.length; index++) {
    const character = text.charAt(index)
    if (openQuote) openQuote = character === openQuote ? undefined : openQuote
    else if (`'"`.includes(character)) openQuote = character
    else if ('{('.includes(character)) depth++
    else if (depth > 0) depth -= Number('})'.includes(character))
    else if (',}'.includes(character)) {
      alternatives.push(text.slice(alternativeStart, index).trim())
      alternativeStart = index + 1
      if (character === '}') return { alternatives, endIndex: index + 1 }
    }
  }
  throw createMalformedError(
    `The variable in ${quote(text.slice(start))} has no closing brace.`,
    location,
  )
}
