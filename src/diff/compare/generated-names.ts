// The generated name of an inline type can change when its fields change, which breaks clients
// that use the name. This file recognizes such names, and suggests how to keep them.

import { getMembers, type Definition } from '../../core/model/nodes'
import { toStringLiteral } from '../../util/text'

/** Printed SDL does not record which types were inline, so a hashed name is the only sign. */
const HASHED_NAME = /^(?:Type|Input|Enum)_[01]\d{4,10}(?:_\d+)?$/

/** Returns a hint on how to keep the old name, if the name of either type was generated. */
export function getKeepNameHint(
  oldType: Definition | undefined,
  newType?: Definition,
): string | undefined {
  if (!oldType) return undefined
  const isGenerated = hasGeneratedName(oldType) || (newType && hasGeneratedName(newType))
  if (!isGenerated) return undefined
  const name = oldType.name.value
  return oldType.values
    ? `To keep the name, add ${toStringLiteral(`__name:${name}`)} to the inline enum.`
    : `To keep the name, add __name: ${toStringLiteral(name)} to the inline type.`
}

function hasGeneratedName(type: Definition): boolean {
  if (HASHED_NAME.test(type.name.value)) return true
  const block = getMembers(type)[0]?.written?.block
  return block?.inline?.generatedName?.value === type.name.value
}
