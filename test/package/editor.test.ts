// What users see in an editor, according to TypeScript's language service and the built `.d.ts` files.

import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'

const toPath = (path) => resolve(path).replaceAll('\\', '/')
// The file is inside the package, so that it can import the package by name. It is never written.
const FILE = toPath('test/package/in-editor.mts')
const CONSUMERS = ['types', 'tools'].map((name) => toPath(`test/package/consumer/${name}.mts`))
const ENTRY_POINTS = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(([, target]) => target.types)
  .map(([path]) => `schemax${path.slice(1)}`)
const IMPORTS = `import { fragment, Schemax } from 'schemax'\nimport { diff } from 'schemax/diff'\n`

let text = ''
const readFile = (name) => (name === FILE ? text : ts.sys.readFile(name))
const service = ts.createLanguageService({
  getScriptFileNames: () => [FILE, ...CONSUMERS],
  getScriptVersion: (name) => (name === FILE ? text : ''),
  getScriptSnapshot: (name) => {
    const content = readFile(name)
    return content === undefined ? undefined : ts.ScriptSnapshot.fromString(content)
  },
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
    skipLibCheck: true,
  }),
  getCurrentDirectory: () => process.cwd(),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  fileExists: (name) => name === FILE || ts.sys.fileExists(name),
  readFile,
  realpath: ts.sys.realpath,
})

/** Opens the code in the editor, and returns the position of its `‸`. */
function open(code) {
  text = `${IMPORTS}${code.replace('‸', '')}`
  return IMPORTS.length + code.indexOf('‸')
}

function getCompletions(code) {
  const entries = service.getCompletionsAtPosition(FILE, open(code), {})?.entries ?? []
  return entries.map(({ name }) => name.replace(/["']/g, ''))
}

function getErrors(file = FILE) {
  return [...service.getSyntacticDiagnostics(file), ...service.getSemanticDiagnostics(file)].map(
    ({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'),
  )
}

describe('completion', () => {
  const MARKERS = [':', '__description', '__directives', '__name', '__noempty', '__required']
  const ITEMS = [
    "'type Query', { ‸ }",
    "'type Query', { find: { ‸ } }",
    "'type Query', { find: { id: 'ID', __‸ } }",
    "'type Query', { find: { where: { ‸ }, ':': 'Int' } }",
    "'scalar A', 'type B', { b: 'Int' }, 'type Query', { find: { ':': { ‸ } } }",
    "['type Query', { find: { ':': [{ ‸ }] } }]",
    "['type Query', { find: { ':': [{ id: 'ID', __‸ }] } }]",
    "...['scalar A'].sort(), 'type Query', { find: { ‸ } }",
    "{ 'type Query': { find: { ':': { ‸ } } } }",
  ]

  describe.each([
    'new Schemax(%)',
    'new Schemax().add(%)',
    'new Schemax({ defs: [%] })',
    "fragment('a', %)",
  ])('in %s', (call) => {
    test.each(ITEMS)('offers the markers in %s', (items) => {
      const names = getCompletions(call.replace('%', items))
      expect(MARKERS.filter((marker) => !names.includes(marker))).toEqual([])
    })
  })

  test.each(['new Schemax({ ‸ })', 'new Schemax({ sort: true, ‸ })', 'new Schemax({ lo‸ })'])(
    'offers the options, and no markers, in %s',
    (code) => {
      const names = getCompletions(code)
      expect(names).toEqual(expect.arrayContaining(['defs', 'logger', 'strict', 'appsync']))
      expect(names).not.toContain('__name')
    },
  )

  test.each([
    ["new Schemax({ directiveConflicts: '‸' })", 'preserve-access'],
    ['new Schemax({ appsync: { ‸ } })', 'defaultAuth'],
    ['new Schemax({ typeResolutions: [{ ‸ }] })', 'keepLongest'],
  ])('in %s offers %s', (code, name) => expect(getCompletions(code)).toContain(name))
})

describe('type checking', () => {
  test.each(CONSUMERS)('accepts the consumer %#', (file) => expect(getErrors(file)).toEqual([]))

  test.each([
    "new Schemax({ 'type Query': { a: 'Int' }, 'enum E': ['A'], 'scalar S': null })",
    "new Schemax({ $schema: 'a', schema: { query: 'Q' }, '\"Doc\" type Q': { a: { ':': 'Int' } } })",
    "const heads = { 'type A': { a: ['X'] }, 'scalar S': null }; new Schemax(heads).add(heads); new Schemax({ defs: heads }); diff(heads, heads)",
    'const heads: Record<string, Record<string, string>> = {}; new Schemax(heads)',
    "new Schemax({ 'type A': { a: 'Int' } }, { 'type B': { b: 'Int' } })",
    'new Schemax({ logger: console })',
    'const options: ConstructorParameters<typeof Schemax>[0] = { sort: true }; options.defs',
    "class Mine extends Schemax {}; new Mine('type A', { a: 'Int' }); new Mine({ sort: true })",
    "const schema: Schemax<[string]> = new Schemax<[string]>('scalar A')",
  ])('accepts %s', (code) => {
    open(code)
    expect(getErrors()).toEqual([])
  })

  test.each([
    ['new Schemax({ stirct: true })', "Did you mean to write 'strict'?"],
    ["new Schemax({ 'type Query': { a: 'Int' }, strict: true })", 'type Query'],
    ["new Schemax({ 'type Query': 'Int' })", 'type Query'],
    ["new Schemax({ 'type Query': { a: 1 } })", 'number'],
    ['new Schemax({ logger: { warn() {} } })', 'Logger'],
  ])('rejects %s', (code, mention) => {
    open(code)
    expect(getErrors().join('\n')).toContain(mention)
  })
})

describe('doc comments', () => {
  /** Visits the exports of an entry point, and every member and parameter that they lead to. */
  function listDocumented(entryPoint) {
    open(`import entry = require('${entryPoint}')`)
    const program = service.getProgram()
    const checker = program.getTypeChecker()
    const resolveAlias = (symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    const isIn = (folder, node) => node?.getSourceFile().fileName.startsWith(toPath(folder))
    const isOurs = (node) => isIn('dist', node)
    const documented = new Map()
    const visited = new Set()
    const record = (name, item) =>
      documented.set(name, item.getDocumentationComment(checker).length > 0)

    function visitType(type, path) {
      if (visited.has(type)) return
      visited.add(type)
      if (type.isUnion()) return type.types.forEach((member) => visitType(member, path))
      if (type.objectFlags & ts.ObjectFlags.Reference)
        for (const argument of checker.getTypeArguments(type)) visitType(argument, path)
      for (const property of type.getProperties()) {
        const isHidden = /^(?:__@|#|__#)/.test(property.escapedName) && property.name !== '#'
        if (isHidden || !isOurs(property.declarations?.[0])) continue
        record(`${path}.${property.name}`, property)
        visitType(checker.getTypeOfSymbol(property), `${path}.${property.name}`)
      }
      for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
        if (!isOurs(signature.declaration)) continue
        // An editor shows the comment of the overload that a call uses.
        if (!ts.isFunctionTypeNode(signature.declaration))
          record(`${path}(${signature.parameters.map(({ name }) => name)})`, signature)
        for (const parameter of signature.parameters)
          visitType(checker.getTypeOfSymbol(parameter), `${path}(${parameter.name})`)
        visitType(signature.getReturnType(), `${path}()`)
      }
    }

    const { name } = program.getSourceFile(FILE).statements.at(-1)
    const module = resolveAlias(checker.getSymbolAtLocation(name))
    const isFunction = !(module.flags & ts.SymbolFlags.ValueModule)
    for (const exported of isFunction ? [module] : checker.getExportsOfModule(module)) {
      const symbol = resolveAlias(exported)
      record(exported.name, symbol)
      visitType(checker.getDeclaredTypeOfSymbol(symbol), exported.name)
      visitType(checker.getTypeOfSymbol(symbol), exported.name)
    }
    return documented
  }

  test.each(ENTRY_POINTS)('are on everything that %s exports', (entryPoint) => {
    const documented = listDocumented(entryPoint)
    expect(documented.size).toBeGreaterThan(3)
    expect([...documented.keys()].filter((name) => !documented.get(name))).toEqual([])
  })

  test.each([
    'let schema: Sche‸max',
    "new Sche‸max('scalar A')",
    'new Sche‸max({ sort: true })',
    "new Sche‸max({ 'scalar A': null })",
    'new Schemax().a‸dd()',
    'new Schemax().addType‸Resolutions([])',
    "frag‸ment('a')",
    "di‸ff('', '')",
  ])('have an example that type-checks at %s', (code) => {
    const { tags = [] } = service.getQuickInfoAtPosition(FILE, open(code))
    const example = tags.find(({ name }) => name === 'example')
    expect(example).toBeDefined()
    open(ts.displayPartsToString(example.text))
    expect(getErrors()).toEqual([])
  })
})
