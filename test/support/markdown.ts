import { readFileSync } from 'node:fs'

/** The fenced blocks of a Markdown file, each with its info string and the heading above it. */
export function readCodeBlocks(file) {
  const blocks = []
  let heading = ''
  const pattern = /^#+ (.*)$|^```(.*)\n([\s\S]*?)\n```$/gm
  for (const [, title, info, text] of readFileSync(file, 'utf8').matchAll(pattern)) {
    if (title === undefined) blocks.push({ heading, info, text })
    else heading = title
  }
  return blocks
}
