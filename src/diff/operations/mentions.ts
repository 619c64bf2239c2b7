// Decides whether a change may affect a text that cannot be read as an operation. The only evidence
// that it does not is that the text lacks every name through which it could use the changed element.

import { Kind } from 'graphql'
import { isTypeDefinition } from '../../core/model/nodes'
import { compareStrings, getOrAdd, memoize } from '../../util/collections'
import type { Finding } from '../change'
import type { GuessedText } from './client-code'
import type { TypeRelations } from './type-relations'

/** Returns a function that lists the files whose unread texts may use what a finding is about. */
export function createMentionFinder(
  texts: readonly GuessedText[],
  relations: TypeRelations,
): (finding: Finding) => string[] {
  if (texts.length === 0) return () => []
  const filesByWord = indexWords(texts)
  const findFiles = (words: Iterable<string>): string[] => [
    ...new Set([...new Set(words)].flatMap((word) => [...(filesByWord.get(word) ?? [])])),
  ]
  const findFilesWithVariable = memoize((type: string) =>
    findFiles(relations.findContainingTypes(type)),
  )
  const findFilesWithMember = (types: readonly string[]): string[] =>
    findFiles(types.flatMap((type) => [type, ...relations.getReferringMembers(type)]))

  const findMentions = ({ code, removalCode = code, subject }: Finding): string[] => {
    const { definition, member, argument, relatedType, operationType } = subject
    if (!definition) return findFiles(operationType ? [operationType] : [])
    const name = definition.name.value
    if (argument !== undefined || !isTypeDefinition(definition))
      return findFiles([member ?? name, argument ?? name])
    if (member !== undefined) {
      const isInputField = definition.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION
      if (!isInputField && definition.kind !== Kind.ENUM_TYPE_DEFINITION) return findFiles([member])
      // An object literal that omits an input field breaks if the field becomes required.
      const literals =
        isInputField && removalCode !== 'field-removed' ? findFilesWithMember([name]) : []
      return [...findFiles([member]), ...findFilesWithVariable(name), ...literals]
    }
    if (relatedType !== undefined) {
      const abstractType = definition.kind === Kind.UNION_TYPE_DEFINITION ? name : relatedType
      return [...findFiles([name, relatedType]), ...findFilesWithMember([abstractType])]
    }
    const selecting = findFilesWithMember(relations.getSupertypes(name))
    const withTypename = filesByWord.get('__typename')
    return [
      ...findFilesWithVariable(name),
      ...(code === 'type-renamed'
        ? selecting.filter((file) => withTypename?.has(file))
        : selecting),
    ]
  }
  return (finding) => [...new Set(findMentions(finding))].sort(compareStrings)
}

function indexWords(texts: readonly GuessedText[]): Map<string, Set<string>> {
  const filesByWord = new Map<string, Set<string>>()
  const addWords = (text: string, file: string): void => {
    for (const [word] of text.matchAll(/\w+/g))
      getOrAdd(filesByWord, word, () => new Set<string>()).add(file)
  }
  const searched = new Set<unknown>()
  for (const { source, text, getInsertableText } of texts) {
    // A query does not need its keyword.
    addWords(/^\s*\{/.test(text) ? `query ${text}` : text, source)
    if (!getInsertableText || searched.has(getInsertableText)) continue
    searched.add(getInsertableText)
    addWords(getInsertableText(), source)
  }
  return filesByWord
}
