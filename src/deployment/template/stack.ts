// One CloudFormation template, with the parameters that its parent stack passes to it. It evaluates
// the intrinsic functions that need nothing but the files, such as `Fn::Sub` of a parameter's default.

import type { Located } from '../../core/diagnostics/origin'
import { once } from '../../util/collections'
import { quote } from '../../util/text'
import { AssumedDefault, Unresolved } from '../description'
import {
  createMalformedError,
  createText,
  sliceText,
  type TemplateNode,
  type TextNode,
} from './nodes'
import { Value, type Evaluator, type Outcome } from './value'
import type { ServerlessVariables } from './variables'
import type { WorkLimit } from './work-limit'

/** A value that comes from a resource or an export. Its text is unknown, but its source is known. */
export class Reference extends Unresolved {
  constructor(
    location: Located,
    readonly target:
      { stack: Stack; logicalId: string; attribute: string } | { exportName: string },
  ) {
    const name =
      'exportName' in target ? `the export ${quote(target.exportName)}` : quote(target.logicalId)
    const isUndefined =
      'stack' in target &&
      !target.logicalId.startsWith('AWS::') &&
      !target.stack.findEntry('Resources', target.logicalId)
    super(
      location,
      isUndefined
        ? `this file has no parameter or resource named ${name}`
        : `${name} is only known at deploy time`,
      isUndefined ? 'Correct the name.' : undefined,
    )
  }
}

interface StackOptions {
  /** The folder that the template's paths start from. */
  readonly folder: string
  readonly limit: WorkLimit
  /** If false, a parameter's default gives an `AssumedDefault` instead of its value. */
  readonly assumesDefaults: boolean
  /** Set for the `Parameters` that a parent stack passes. */
  readonly passedParameters?: Value
  /** Set in a serverless.yml. Its variables are resolved before the intrinsic functions. */
  readonly variables?: ServerlessVariables
  /** Whether a condition in a parent stack decides if this stack is deployed. */
  readonly isConditional?: boolean
}

export class Stack implements Evaluator {
  readonly root: Value
  readonly nestedStacks = new Map<string, Stack>()
  /** A node maps to `undefined` while it is being evaluated. */
  readonly #outcomes = new Map<TemplateNode, readonly Outcome[] | undefined>()

  /** In a serverless.yml, the template is spread over the items of `resources`. */
  readonly getParts = once((): Value[] =>
    this.options.variables ? this.root.get('resources').toList() : [this.root],
  )

  constructor(
    root: TemplateNode,
    readonly options: StackOptions,
  ) {
    this.root = Value.create('The template', root, this)
  }

  /** Finds an entry in a section of the template, such as a parameter. */
  findEntry(section: string, name: string): Value | undefined {
    return this.getParts()
      .map((part) => part.find(section).find(name))
      .find((entry) => entry.isPresent && !entry.unresolved)
  }

  evaluate(written: TemplateNode): readonly Outcome[] {
    const node = this.options.variables?.resolve(written) ?? written
    if (node instanceof Unresolved) return [node]
    if (node.kind === 'text' && node.text.includes('{{resolve:'))
      return [new Unresolved(node.location, 'it is a dynamic reference')]
    const [name = '', entry] =
      node.kind === 'map' && node.entries.size === 1 ? ([...node.entries][0] ?? []) : []
    if (!entry || !/^(?:Ref$|Fn::(?!ForEach))/.test(name)) return [{ node, evaluator: this }]

    const known = this.#outcomes.get(node)
    if (known) return known
    if (this.#outcomes.has(node))
      throw createMalformedError(`This ${name} refers back to itself.`, node.location)
    this.#outcomes.set(node, undefined)
    const { limit } = this.options
    const outcomes = limit.descend(node.location, () =>
      this.#call(name, Value.create(name, entry.value, this, node.location)),
    )
    limit.addSteps(outcomes.length, node.location)
    this.#outcomes.set(node, outcomes)
    return outcomes
  }

  #call(name: string, argument: Value): readonly Outcome[] {
    if (name === 'Fn::Transform')
      return [new Unresolved(argument.location, 'a transform creates it at deploy time')]
    const result = argument.unresolved ?? this.#callWithKnownArgument(name, argument)
    if (result instanceof Unresolved) return [result]
    return 'kind' in result ? [{ node: result, evaluator: this }] : result
  }

  #callWithKnownArgument(
    name: string,
    argument: Value,
  ): TemplateNode | Unresolved | readonly Outcome[] {
    const { location } = argument
    switch (name) {
      case 'Ref':
        return this.#refer(argument.getRequiredText(), location)
      case 'Fn::GetAtt': {
        const names = argument.toList().map((item) => item.tryGetText() ?? '')
        return this.#refer(createText(names.join('.'), location), location)
      }
      case 'Fn::ImportValue': {
        const exportName = argument.getRequiredText()
        return exportName instanceof Unresolved
          ? exportName
          : new Reference(location, { exportName: exportName.text })
      }
      case 'Fn::If':
        return argument
          .getItems()
          .slice(1)
          .flatMap((branch): readonly Outcome[] =>
            branch.isPresent
              ? branch.outcomes
              : [{ node: { kind: 'null', location }, evaluator: this }],
          )
      case 'Fn::Sub':
        return this.#substitute(argument)
      case 'Fn::Join': {
        const [separator, list] = getArguments(argument)
        return (
          list.unresolved ??
          this.#join(
            list
              .getItems()
              .filter((item) => item.isPresent)
              .flatMap((item, index) => (index > 0 ? [separator, item] : item))
              .map((item) => item.getRequiredText()),
            location,
          )
        )
      }
      case 'Fn::FindInMap':
        return this.#findInMap(argument)
      default:
        return new Unresolved(location, `Schemax does not evaluate ${name}`)
    }
  }

  /** Evaluates a name such as `Stage`, `AWS::Region` or `Api.ApiId`. */
  #refer(name: TextNode | Unresolved, location: Located): readonly Outcome[] {
    if (name instanceof Unresolved) return [name]
    if (name.text === 'AWS::NoValue') return [{ node: { kind: 'null', location }, evaluator: this }]
    const parameter = this.findEntry('Parameters', name.text)
    if (!parameter) {
      const [logicalId = '', ...attribute] = name.text.split('.')
      return [new Reference(location, { stack: this, logicalId, attribute: attribute.join('.') })]
    }
    const passed = this.options.passedParameters?.get(name.text)
    if (passed?.isPresent) return passed.outcomes
    // The default of such a parameter is the name of a stored value, and not the value.
    if (parameter.find('Type').tryGetText()?.startsWith('AWS::SSM::Parameter::Value'))
      return [new Unresolved(location, `the parameter ${quote(name.text)} comes from SSM`)]
    const fallback = parameter.find('Default')
    if (fallback.isPresent && !this.options.assumesDefaults)
      return [
        new AssumedDefault(location, `the parameter ${quote(name.text)}`, fallback.tryGetText()),
      ]
    return fallback.isPresent
      ? fallback.outcomes
      : [new Unresolved(location, `the parameter ${quote(name.text)} has no default`)]
  }

  #substitute(argument: Value): TextNode | Unresolved {
    const [template = argument, variables] = argument.toList()
    const node = template.getRequiredText()
    if (node instanceof Unresolved) return node
    const pieces: (TextNode | Unresolved)[] = []
    let end = 0
    for (const { 0: match, 1: name = '', index } of node.text.matchAll(/\$\{([^${}]*)\}/g)) {
      pieces.push(sliceText(node, end, index))
      end = index + match.length
      const location = node.locate(index)
      // `${!Name}` is how a template writes the text `${Name}`.
      if (name.startsWith('!')) pieces.push(createText(`\${${name.slice(1)}}`, location))
      else {
        const own = variables?.get(name.trim())
        pieces.push(
          (own?.isPresent ? own : this.#createRef(name.trim(), location)).getRequiredText(),
        )
      }
    }
    return this.#join([...pieces, sliceText(node, end)], node.location)
  }

  #createRef(name: string, location: Located): Value {
    const entries = new Map([['Ref', { keyLocation: location, value: createText(name, location) }]])
    return Value.create(name, { kind: 'map', location, entries }, this)
  }

  #join(pieces: readonly (TextNode | Unresolved)[], location: Located): TextNode | Unresolved {
    const unresolved = pieces.find((piece) => piece instanceof Unresolved)
    if (!unresolved) return this.options.limit.join(pieces as readonly TextNode[], location)
    // A reference stays one if nothing is added to it, as in `!Sub ${Api.ApiId}`.
    const isAlone = pieces.every(
      (piece) => piece === unresolved || ('text' in piece && piece.text === ''),
    )
    return isAlone ? unresolved : dropTarget(unresolved)
  }

  #findInMap(argument: Value): Unresolved | readonly Outcome[] {
    const keys = argument
      .getItems()
      .slice(0, 3)
      .map((item) => item.getRequiredText())
    const unresolved = keys.find((key) => key instanceof Unresolved)
    if (unresolved) return dropTarget(unresolved)
    const [mapName = '', first = '', second = ''] = (keys as TextNode[]).map(({ text }) => text)
    const found = this.findEntry('Mappings', mapName)?.find(first).find(second)
    return found?.isPresent
      ? found.outcomes
      : new Unresolved(
          argument.location,
          `the mapping ${quote(mapName)} has no entry ${quote(`${first}.${second}`)}`,
          'Correct the keys, or add that entry.',
        )
  }
}

/** A value that is computed from a reference does not point to the reference's target. */
function dropTarget(value: Unresolved): Unresolved {
  return value instanceof Reference
    ? new Unresolved(value.location, value.reason, value.correction)
    : value
}

function getArguments(argument: Value): [Value, Value] {
  const [first, second] = argument.getItems()
  if (first && second) return [first, second]
  throw createMalformedError(`${argument.name} takes a list of two values.`, argument.location)
}
