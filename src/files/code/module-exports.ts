// Finds the code that a module's exports come from. Scopes are not tracked, so this is approximate.

import type { Node, Program } from '@babel/types'
import { groupBy } from '../../util/collections'
import { getRange } from './literal-text'
import { getName, listDeclaredNames, listNodes, unwrap } from './parse-code'

/** Lists the top-level statements, with one entry for each variable of a declaration. */
export function listStatements({ body }: Program): Node[] {
  return body.flatMap((node): Node[] => {
    const statement = (node.type === 'ExportNamedDeclaration' && node.declaration) || node
    return statement.type === 'VariableDeclaration' ? statement.declarations : [statement]
  })
}

/** Finds the code that gives one of the `exported` names its value. */
export function findExports(program: Program, exported: readonly string[]): Node[] {
  const isExported = (node: Node): boolean => exported.includes(getName(node))
  return listNodes(program).flatMap((node): Node[] => {
    if (node.type === 'ExportSpecifier') return isExported(node.exported) ? [node.local] : []
    if (node.type === 'ExportNamedDeclaration' && node.declaration)
      return listStatements({ ...program, body: [node] }).filter((statement) =>
        listDeclaredNames(statement).some((name) => exported.includes(name)),
      )
    if (node.type === 'ExportDefaultDeclaration' || node.type === 'TSExportAssignment')
      return [node]
    if (node.type !== 'AssignmentExpression') return []
    const { left, right } = node
    if ('object' in left && getName(left.object) === 'exports')
      return isExported(left) ? [right] : []
    if (getName(left) !== 'exports') return []
    // The keys of `module.exports = { … }` are named exports, unless they are heads.
    const value = unwrap(right)
    if (value.type !== 'ObjectExpression') return [value]
    const properties = value.properties.filter((property) => 'key' in property)
    const hasHeads = properties.some(({ key }) => getName(key).includes(' '))
    return hasHeads ? [value] : properties.filter(({ key }) => isExported(key))
  })
}

/** Lists the nodes of the exports, and of the statements that they depend on in any way. */
export function listExportedNodes(
  code: string,
  program: Program,
  exported: readonly string[],
): Node[] {
  const entries = listStatements(program).flatMap((statement) => {
    // A statement such as `items.push(…)` may change the variable that it starts with.
    const isChange = statement.type === 'ExpressionStatement'
    const changed =
      isChange && /^(?!(?:module|exports)\b)[\w$]+/.exec(code.slice(...getRange(statement)))
    return (changed || listDeclaredNames(statement)).map((name) => ({ name, statement }))
  })
  const entriesByName = groupBy(entries, ({ name }) => name)
  const roots = new Set(findExports(program, exported))
  const nodes = new Set<Node>()
  // This loop also visits the statements that are added to the set while it runs.
  for (const root of roots) {
    for (const node of listNodes(root)) {
      nodes.add(node)
      if (node.type !== 'Identifier') continue
      for (const { statement } of entriesByName.get(node.name) ?? []) roots.add(statement)
      entriesByName.delete(node.name)
    }
  }
  return [...nodes].sort((a, b) => (a.start ?? 0) - (b.start ?? 0))
}
