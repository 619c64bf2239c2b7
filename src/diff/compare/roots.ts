import { DEFAULT_ROOTS } from '../../core/model/roots'
import type { Finding } from '../finding'
import { currentName, type Comparison } from './comparison'

export function compareRoots(comparison: Comparison, findings: Finding[]): void {
  const { before, after, dialect } = comparison
  for (const operation of DEFAULT_ROOTS.keys()) {
    const [old, now] = [before.roots.get(operation), after.roots.get(operation)]
    if (old && currentName(old.name.value, comparison) !== now?.name.value) {
      findings.push({
        level: 'breaking',
        code: 'root-changed',
        coordinate: old.name.value,
        message: `The ${operation} root was ${old.name.value}, and is ${now?.name.value ?? 'gone'}.`,
        at: [now ?? old],
        subject: { operation },
      })
    } else if (now && !old) {
      const type = after.byKey.get(now.name.value)
      findings.push({
        level: 'safe',
        code: 'root-added',
        coordinate: now.name.value,
        message: `There was no ${operation} root, and ${now.name.value} is now one.${type ? dialect.noteOn(type) : ''}`,
        at: [now],
        subject: { operation },
      })
    }
  }
}
