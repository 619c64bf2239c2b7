import { SourceText } from '../../core/diagnostics/source-text'
import { memoize } from '../../util/collections'
import type { TemplateNode, TextNode } from './nodes'
import { parseTemplate } from './parse'
import { WorkLimit } from './work-limit'

/** A build step may create the file, so a missing file is not always a mistake. */
export const MISSING_FILE_CORRECTION = 'Correct the path, or generate the file first.'

/** How the readers get at files. They read nothing else, and never use the network. */
export interface FileAccess {
  /** Whether a regular file exists at an absolute path. */
  readonly exists: (path: string) => boolean
  /** Throws a `ProblemError` if the file cannot be read. `name` is what diagnostics call it. */
  readonly read: (path: string) => { text: string; name: string }
  /** Returns the same text for every path that leads to one file. */
  readonly identify: (path: string) => string
}

/** The files of one deployment. Each is parsed once, however often it is included. */
export class TemplateFiles {
  readonly limit = new WorkLimit()
  readonly exists: FileAccess['exists']
  readonly identify: FileAccess['identify']

  readonly parse = memoize((path: string): TemplateNode => {
    const { text, name } = this.access.read(path)
    return parseTemplate(text, name, this.limit)
  })

  readonly readAsText = memoize((path: string): TextNode => {
    const { text, name } = this.access.read(path)
    const origin = { source: { name }, text: new SourceText(text) }
    return {
      kind: 'text',
      text,
      location: { origin, offset: 0 },
      locate: (offset) => ({ origin, offset }),
    }
  })

  constructor(private readonly access: FileAccess) {
    this.exists = access.exists
    this.identify = access.identify
  }
}
