import { getMembers, type Definition } from '../../core/model/nodes'
import { toStringLiteral } from '../../util/text'

/** A committed output no longer shows which types were inline, but a hashed name does. */
const HASHED = /^(?:Type|Input|Enum)_[01]\d{4,10}(?:_\d+)?$/

function hasGeneratedName(type: Definition): boolean {
  if (HASHED.test(type.name.value)) return true
  return getMembers(type)[0]?.written?.block.inline?.generatedName?.value === type.name.value
}

/** For a type whose name was generated, or whose successor's is. */
export function hintToKeepName(
  old: Definition | undefined,
  successor?: Definition,
): string | undefined {
  if (!old || !(hasGeneratedName(old) || (successor && hasGeneratedName(successor))))
    return undefined
  const name = toStringLiteral(old.name.value)
  return old.values
    ? `To keep the name, add ${toStringLiteral(`__name:${old.name.value}`)} to the inline enum.`
    : `To keep the name, add __name: ${name} to the inline type.`
}
