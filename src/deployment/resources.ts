// Opens the deployment files and their nested stacks, and lists all of their resources.

import { basename, dirname, resolve } from 'node:path'
import type { Problem } from '../core/diagnostics/report'
import { groupBy } from '../util/collections'
import { quote } from '../util/text'
import { Unresolved } from './description'
import { isUrl, type Resource } from './formats/cloudformation'
import { findMisspelledKeys, isNearMiss } from './formats/keys'
import { MISSING_FILE_CORRECTION, type TemplateFiles } from './template/files'
import { createMalformedError, type TemplateNode } from './template/nodes'
import { Stack } from './template/stack'
import type { Value } from './template/value'
import { ServerlessVariables } from './template/variables'

/** For each kind of nested stack, the property that names its template. */
const TEMPLATE_KEYS = new Map([
  ['AWS::CloudFormation::Stack', 'TemplateURL'],
  ['AWS::Serverless::Application', 'Location'],
])
const APPSYNC_TYPE =
  /^AWS::(?:AppSync::(?:GraphQLApi|GraphQLSchema|Resolver)|Serverless::GraphQLApi)$/
/** The types that Schemax reads, with the properties to check here. An API's reader checks its own. */
const PROPERTIES_BY_TYPE = new Map([
  ['AWS::AppSync::GraphQLApi', []],
  ['AWS::Serverless::GraphQLApi', []],
  ['AWS::AppSync::GraphQLSchema', ['ApiId', 'Definition', 'DefinitionS3Location']],
  ['AWS::AppSync::Resolver', ['ApiId', 'TypeName', 'FieldName']],
  ['AWS::CloudFormation::Stack', ['TemplateURL', 'Parameters']],
  ['AWS::Serverless::Application', ['Location', 'Parameters']],
])
/** With one more, `AWS::CloudFormation::StackSet` would count as a mistake. */
const MAX_TYPE_EDITS = 2

export interface ResourceList {
  readonly stacks: Stack[]
  readonly resources: Resource[]
  /** Each value that may hide more resources. */
  readonly unresolved: Unresolved[]
}

/** A named file that another one includes as a nested stack is only read as that stack. */
export function listResources(
  paths: readonly string[],
  files: TemplateFiles,
  assumesDefaults: boolean,
): ResourceList {
  const pathsByName = groupBy(paths, (path) => basename(path))
  const collectors = paths.map((path) => {
    const collector = new ResourceCollector(files, pathsByName, assumesDefaults)
    collector.addFile(path, {}, [])
    return { id: files.identify(path), collector }
  })
  const nestedIds = new Set(collectors.flatMap(({ collector }) => [...collector.nestedIds]))
  const lists = collectors.filter(({ id }) => !nestedIds.has(id)).map(({ collector }) => collector)
  return {
    stacks: lists.flatMap(({ stacks }) => stacks),
    resources: lists.flatMap(({ resources }) => resources),
    unresolved: lists.flatMap(({ unresolved }) => unresolved),
  }
}

/** Finds the misspelled sections, resource types and properties that hide something from Schemax. */
export function findMisspelledResources({ stacks, resources }: ResourceList): Problem[] {
  const inSections = stacks.flatMap((stack) => [
    ...(stack.options.variables ? findMisspelledKeys(stack.root, ['resources']) : []),
    ...stack.getParts().flatMap((part) => findMisspelledKeys(part, ['Resources'])),
  ])
  const inResources = resources.flatMap(({ value, type }): Problem[] => {
    if (type === '') return findMisspelledKeys(value, ['Type'])
    const properties = PROPERTIES_BY_TYPE.get(type)
    if (properties)
      return [
        ...findMisspelledKeys(value, ['Properties', 'Condition']),
        ...findMisspelledKeys(value.get('Properties'), properties),
      ]
    const meant = [...PROPERTIES_BY_TYPE.keys()].find((known) =>
      isNearMiss(type, known, MAX_TYPE_EDITS),
    )
    if (meant === undefined) return []
    return [
      {
        code: 'misplaced-key',
        message: `${quote(type)} is not a known resource type, so Schemax does not read ${quote(value.name)}.`,
        at: [value.get('Type').location],
        hint: `Did you mean "${meant}"?`,
      },
    ]
  })
  return [...inSections, ...inResources]
}

class ResourceCollector implements ResourceList {
  readonly stacks: Stack[] = []
  readonly resources: Resource[] = []
  readonly unresolved: Unresolved[] = []
  readonly nestedIds = new Set<string>()

  constructor(
    private readonly files: TemplateFiles,
    /** The files that the user named, by their base name. */
    private readonly pathsByName: ReadonlyMap<string, readonly string[]>,
    private readonly assumesDefaults: boolean,
  ) {}

  /** `parentIds` identifies the templates that this one is nested in. */
  addFile(
    path: string,
    fromParent: Pick<Stack['options'], 'passedParameters' | 'isConditional'>,
    parentIds: readonly string[],
  ): Stack {
    const { files, assumesDefaults } = this
    const root = files.parse(path)
    const folder = dirname(path)
    const variables = isServerlessFile(root)
      ? new ServerlessVariables(root, folder, files, assumesDefaults)
      : undefined
    const stack = new Stack(root, {
      folder,
      limit: files.limit,
      variables,
      assumesDefaults,
      ...fromParent,
    })
    this.stacks.push(stack)
    for (const part of stack.getParts()) {
      rejectStrayResources(part)
      const section = part.get('Resources')
      if (section.unresolved) this.unresolved.push(section.unresolved)
      for (const value of section.getEntries())
        this.#addResource(value, stack, [...parentIds, files.identify(path)])
    }
    return stack
  }

  #addResource(value: Value, stack: Stack, parentIds: readonly string[]): void {
    const { limit } = this.files
    limit.addSteps(1, value.location)
    if (value.name.startsWith('Fn::')) {
      this.unresolved.push(
        new Unresolved(value.location, `Schemax does not evaluate ${quote(value.name)}`),
      )
      return
    }
    const type = value.find('Type')
    if (type.unresolved) this.unresolved.push(type.unresolved)
    if (type.unresolved || !value.is('map')) return
    rejectStrayResources(value)
    const isConditional = stack.options.isConditional === true || value.get('Condition').isPresent
    this.resources.push({ stack, value, type: type.tryGetText() ?? '', isConditional })

    const templateKey = TEMPLATE_KEYS.get(type.tryGetText() ?? '')
    if (templateKey === undefined) return
    const path = this.#findNestedTemplate(value, templateKey, stack.options.folder)
    if (path instanceof Unresolved) {
      this.unresolved.push(path)
      return
    }
    const id = this.files.identify(path)
    if (parentIds.includes(id))
      throw createMalformedError(
        `The nested stack ${quote(value.name)} contains itself.`,
        value.location,
      )
    this.nestedIds.add(id)
    const passedParameters = value.get('Properties').get('Parameters')
    const nested = limit.descend(value.location, () =>
      this.addFile(path, { passedParameters, isConditional }, parentIds),
    )
    stack.nestedStacks.set(value.name, nested)
  }

  #findNestedTemplate(resource: Value, templateKey: string, folder: string): string | Unresolved {
    const template = resource.get('Properties').get(templateKey)
    // CDK uploads a nested template, and records its local copy in the metadata.
    const text =
      resource.get('Metadata').find('aws:asset:path').tryGetText() ?? template.tryGetText()
    const localPath = text === undefined || isUrl(text) ? undefined : resolve(folder, text)
    if (localPath !== undefined && this.files.exists(localPath)) return localPath

    // The user can supply a remote template by naming a local file with the same name.
    const [supplied, ...others] =
      this.pathsByName.get(basename(text ?? getWrittenEnd(resource, templateKey))) ?? []
    if (supplied !== undefined && others.length === 0) return supplied
    const stackName = `the nested stack ${quote(resource.name)}`
    return text === undefined || localPath === undefined
      ? new Unresolved(template.location, `the template of ${stackName} is not a local file`)
      : new Unresolved(
          template.location,
          `the template ${quote(text)} of ${stackName} does not exist`,
          MISSING_FILE_CORRECTION,
        )
  }
}

/** Returns the last text in an unresolved property, such as the end of `!Sub ${Bucket}/api.yaml`. */
function getWrittenEnd(resource: Value, key: string): string {
  const [properties] = resource.get('Properties').outcomes
  if (!properties || properties instanceof Unresolved || properties.node.kind !== 'map') return ''
  let node = properties.node.entries.get(key)?.value
  while (node?.kind === 'map' || node?.kind === 'list') {
    const children: readonly TemplateNode[] =
      node.kind === 'list' ? node.items : Array.from(node.entries.values(), ({ value }) => value)
    // The text of `Fn::Sub` comes before its map of variables.
    node = children.length === 2 && children[1]?.kind === 'map' ? children[0] : children.at(-1)
  }
  return node?.kind === 'text' ? node.text : ''
}

function isServerlessFile(root: TemplateNode): boolean {
  return (
    root.kind === 'map' && ['service', 'provider', 'appSync'].some((key) => root.entries.has(key))
  )
}

/** A resource with the wrong indentation ends up beside `Resources`, or inside another resource. */
function rejectStrayResources(map: Value): void {
  for (const entry of map.is('map') ? map.getEntries() : []) {
    if (!APPSYNC_TYPE.test(entry.find('Type').tryGetText() ?? '')) continue
    throw createMalformedError(
      `The resource ${quote(entry.name)} is not directly under "Resources", so it would not be deployed.`,
      entry.location,
      'Check its indentation.',
    )
  }
}
