import { DEFAULT_ROOTS } from '../../core/model/roots'
import { describeNewAccess } from '../access/compare-access'
import type { Finding } from '../change'
import { getNewTypeName, type Comparison } from './comparison'

/** Finds the roots that were added, removed or replaced. Renaming a root type does not replace it. */
export function compareRoots(comparison: Comparison): Finding[] {
  const { before, after } = comparison
  const findings: Finding[] = []
  for (const operationType of DEFAULT_ROOTS.keys()) {
    const oldRoot = before.roots.get(operationType)
    const newRoot = after.roots.get(operationType)
    if (oldRoot && getNewTypeName(oldRoot.name.value, comparison) !== newRoot?.name.value) {
      const oldName = oldRoot.name.value
      findings.push({
        level: 'breaking',
        code: 'root-changed',
        coordinate: oldName,
        message: newRoot
          ? `The ${operationType} root changed from ${oldName} to ${newRoot.name.value}.`
          : `The schema no longer has a ${operationType} root. It was ${oldName}.`,
        at: [newRoot ?? oldRoot],
        subject: { operationType },
      })
    } else if (newRoot && !oldRoot) {
      const newName = newRoot.name.value
      const definition = after.definitionsByKey.get(newName)
      const accessSentence = definition ? describeNewAccess(after, definition) : ''
      findings.push({
        level: 'safe',
        code: 'root-added',
        coordinate: newName,
        message: `The schema now has a ${operationType} root, ${newName}.${accessSentence}`,
        at: [newRoot],
        subject: { operationType },
      })
    }
  }
  return findings
}
