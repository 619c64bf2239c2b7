// Separates the scripts of Vue, Svelte, Astro and Glimmer files from their markup.

import { blankOut } from './literal-text'

export const COMPONENT_EXTENSIONS = ['.vue', '.svelte', '.astro', '.gts', '.gjs']
const GLIMMER_TEMPLATE = /<template>(?:(?!<template>)[^])*?<\/template>/g
/** Matches Astro's front matter, an HTML comment or a script element. */
const SECTION =
  /^\s*---(?<frontMatter>[^]*?)[\r\n][ \t]*---|<!--[^]*?(?:-->|$)|<script(?=[\s>])(?<attributes>(?:"[^"]*"|'[^']*'|[^"'<>])*)(?<!\/)>(?<script>[^]*?)(?:<\/script\s*>|$)/dg
const DATA_TYPE = /\stype\s*=\s*(?!["'\s]*(?:module|[\w/]*(?:script|babel|[jt]sx?\b)))/i

/** Returns the file twice, with the other part blanked out so that offsets stay the same. */
export function splitComponent(
  extension: string,
  code: string,
): Record<'scripts' | 'markup', string> {
  if (!COMPONENT_EXTENSIONS.includes(extension)) return { scripts: code, markup: '' }
  let [scripts, markup] = ['', '']
  if (extension.startsWith('.g')) {
    scripts = code.replace(GLIMMER_TEMPLATE, (template, offset: number) => {
      markup = markup.padEnd(offset) + template
      // A name is valid wherever a template is: as an expression, a statement or a class member.
      return `_${blankOut(template.slice(1))}`
    })
    return { scripts, markup }
  }
  for (const { 0: section, index, groups = {}, indices } of code.matchAll(SECTION)) {
    if (DATA_TYPE.test(groups.attributes ?? '')) continue
    markup += code.slice(markup.length, index) + ' '.repeat(section.length)
    const [start, end] = indices?.groups?.script ?? indices?.groups?.frontMatter ?? []
    // The line break and the semicolon end the last comment and statement of the previous script.
    if (start) scripts += '\n;'.padEnd(start - scripts.length) + code.slice(start, end)
  }
  return { scripts, markup: markup + code.slice(markup.length) }
}
