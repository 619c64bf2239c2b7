import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fragment } from 'schemax'
import { describe } from 'vitest'

export const corpus = process.env.SCHEMAX_CORPUS

/** Tests of public projects' schemas, which are under their own licences and so not in this repository. */
export function describeCorpus(title, tests) {
  if (corpus) return describe(title, tests)
  process.stderr.write(`Skipped "${title}": set SCHEMAX_CORPUS to run it.\n`)
  return describe.skip(title, tests)
}

export function corpusFragments(...folders) {
  return folders.flatMap((folder) =>
    readdirSync(join(corpus, folder))
      .filter((name) => name.endsWith('.graphql'))
      .map((name) => fragment(name, readFileSync(join(corpus, folder, name), 'utf8'))),
  )
}
