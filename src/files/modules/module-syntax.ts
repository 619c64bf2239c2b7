// Finds what a module imports. It reads the trees of both @babel/parser and jiti's copy of Babel.

import type { Node, Program } from '@babel/types'
import { getName, listDeclaredNames, listNodes } from '../code/parse-code'

const COMMONJS_GLOBALS = ['require', 'module', 'exports', '__dirname', '__filename']

/** An `import` declaration, or an `export` declaration with `from`. */
export interface StaticImport {
  /** The string literal that holds the specifier. */
  readonly source: { value: string }
  /** The imported names, which may include `default`. */
  readonly names: readonly string[]
  /** The names that the module tests with `typeof`, and therefore expects to be missing. */
  readonly optionalNames: readonly string[]
  /** Whether the declaration has a `*`. */
  readonly takesNamespace: boolean
}

export interface ModuleSyntax {
  /** Whether the module has `import` or `export` declarations, other than TypeScript's `export =`. */
  readonly isEsm: boolean
  readonly imports: readonly StaticImport[]
  /** The specifiers of `import()` calls, where they are plain strings. */
  readonly dynamicImports: readonly string[]
  /** The specifiers of `require()` calls, where they are plain strings. */
  readonly requires: readonly string[]
  /** Whether the module uses a global such as `__dirname`, without declaring or testing it. */
  readonly usesCommonJsGlobal: boolean
}

export function readModuleSyntax(program: Program): ModuleSyntax {
  const dynamicImports: string[] = []
  const requires: string[] = []
  const tested = new Set<string>()
  const declared = new Set<string>()
  const used = new Set<string>()
  const addName = (names: Set<string>, node: Node): void => {
    if (node.type === 'Identifier') names.add(node.name)
  }

  for (const node of listNodes(program)) {
    for (const name of listDeclaredNames(node)) declared.add(name)
    if (node.type === 'UnaryExpression' && node.operator === 'typeof')
      addName(tested, node.argument)
    // The other globals appear as `require(…)` or `module.x`. A bare `module` may be a key.
    else if (node.type === 'Identifier' && node.name.startsWith('__')) used.add(node.name)
    else if (node.type === 'MemberExpression') addName(used, node.object)
    else if (node.type === 'CallExpression') {
      const { callee } = node
      const specifier = getPlainString(node.arguments[0])
      addName(used, callee)
      if (specifier === undefined) continue
      if (callee.type === 'Import') dynamicImports.push(specifier)
      else if (callee.type === 'Identifier' && callee.name === 'require') requires.push(specifier)
    }
  }

  const hasStatement = (type: RegExp): boolean => program.body.some((node) => type.test(node.type))
  return {
    isEsm: hasStatement(/^(?:Import|Export)/) && !hasStatement(/^TSExportAssignment$/),
    imports: program.body.flatMap((statement) => readStaticImport(statement, tested) ?? []),
    dynamicImports,
    requires,
    usesCommonJsGlobal: COMMONJS_GLOBALS.some(
      (name) => used.has(name) && !declared.has(name) && !tested.has(name),
    ),
  }
}

function readStaticImport(node: Node, tested: ReadonlySet<string>): StaticImport | undefined {
  if (isTypeOnly(node)) return undefined
  if (node.type === 'ExportAllDeclaration')
    return { source: node.source, names: [], optionalNames: [], takesNamespace: true }
  if (node.type !== 'ImportDeclaration' && node.type !== 'ExportNamedDeclaration') return undefined
  if (!node.source) return undefined

  const names: string[] = []
  const optionalNames: string[] = []
  let takesNamespace = false
  for (const specifier of node.specifiers) {
    if (isTypeOnly(specifier)) continue
    if (specifier.type.endsWith('NamespaceSpecifier')) {
      takesNamespace = true
      continue
    }
    let name = 'default'
    if (specifier.type === 'ImportSpecifier') name = getName(specifier.imported)
    if (specifier.type === 'ExportSpecifier') name = getName(specifier.local)
    names.push(name)
    if ('local' in specifier && tested.has(specifier.local.name)) optionalNames.push(name)
  }
  return { source: node.source, names, optionalNames, takesNamespace }
}

function isTypeOnly(node: Node): boolean {
  return (
    ('importKind' in node && node.importKind === 'type') ||
    ('exportKind' in node && node.exportKind === 'type')
  )
}

function getPlainString(node: Node | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value
  const isPlainTemplate = node?.type === 'TemplateLiteral' && node.expressions.length === 0
  return isPlainTemplate ? (node.quasis[0]?.value.cooked ?? undefined) : undefined
}
