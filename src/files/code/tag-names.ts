// Finds the names under which a file uses a GraphQL tag.

import type { Node } from '@babel/types'
import { getName, unwrap } from './parse-code'

export const TAG_NAMES = ['gql', 'graphql']
/** The packages whose default export is the tag. Other packages export it by one of its names. */
const TAG_PACKAGE = /graphql-tag(?!-)|relay[./]macro/i

/** Returns a function that says whether an expression is a tag, such as `Apollo.gql`. */
export function createTagMatcher(nodes: readonly Node[]): (node: Node) => boolean {
  const names = new Set(TAG_NAMES)
  const isTag = (expression: Node): boolean => {
    let node = unwrap(expression)
    if ('object' in node && getName(node) === 'default') node = unwrap(node.object)
    // Compilers wrap `require` in a helper, as in `__importDefault(require('graphql-tag'))`.
    if ('callee' in node && /^_+(?:import|interop|toESM)/.test(getName(node.callee)))
      node = ('arguments' in node && node.arguments[0]) || node
    // Unwrapping TypeScript's `import tag = require('graphql-tag')` leaves the string.
    if (node.type === 'StringLiteral') return node !== expression && TAG_PACKAGE.test(node.value)
    if (node.type === 'CallExpression') return TAG_PACKAGE.test(getName(node.arguments[0]))
    return node.type === 'Identifier' ? names.has(node.name) : TAG_NAMES.includes(getName(node))
  }
  const addNames = (target: Node, value: Node): void => {
    if (target.type === 'Identifier' && isTag(value)) names.add(target.name)
    for (const property of target.type === 'ObjectPattern' ? target.properties : []) {
      if (property.type !== 'ObjectProperty') continue
      const key = getName(property.key)
      if (TAG_NAMES.includes(key) || (key === 'default' && isTag(value)))
        names.add(getName(property.value))
    }
  }
  for (const node of nodes) {
    if (node.type === 'VariableDeclarator' && node.init) addNames(node.id, node.init)
    if (node.type === 'AssignmentExpression') addNames(node.left, node.right)
    if (node.type === 'TSImportEqualsDeclaration') addNames(node.id, node.moduleReference)
    if (node.type !== 'ImportDeclaration') continue
    for (const specifier of node.specifiers) {
      const imported = 'imported' in specifier ? getName(specifier.imported) : 'default'
      const isDefaultTag = imported === 'default' && TAG_PACKAGE.test(node.source.value)
      if (isDefaultTag || TAG_NAMES.includes(imported)) names.add(specifier.local.name)
    }
  }
  return isTag
}
