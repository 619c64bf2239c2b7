// The options that the loaders, `glue` and the config share, and the checks for their values.

import {
  BOOLEAN,
  oneOrMany,
  STRING,
  type Expectation,
  type Expectations,
} from '../core/options/check'
import { isArray } from '../util/collections'

/** A path, a folder or a glob, or a list of them. */
export type Sources = string | readonly string[]

/** Options that control which files are loaded, and how. */
export interface LoadOptions {
  /** The folder that sources and file names are relative to. */
  cwd?: string | undefined
  /** Paths and globs to leave out. */
  ignore?: string | readonly string[] | undefined
  /**
   * Reads the `gql` tags in code files without running the files. A folder source then also
   * includes its code files.
   */
  pluck?: boolean | undefined
  /** The logical id or the name of the API to read, if a deployment file has several. */
  api?: string | undefined
}

export const PATH: Expectation = {
  description: 'a path or a glob',
  accepts: (value) => typeof value === 'string' && value !== '',
}
export const PATHS = oneOrMany(PATH)
/** The options that control where files are searched for. `glue` accepts these too. */
export const SEARCH_OPTIONS: Expectations = { cwd: STRING, ignore: PATHS }
/** The checks for `LoadOptions`. */
export const LOADER_OPTIONS: Expectations = { ...SEARCH_OPTIONS, pluck: BOOLEAN, api: STRING }

export const SOURCES: Expectation = {
  description: 'a path, a folder or a glob, or a non-empty array of them',
  accepts: (value) => PATHS.accepts(value) && !(isArray(value) && value.length === 0),
}

/** A file to load. */
export interface SourceFile {
  readonly path: string
  /** The name that diagnostics show: the path from the working directory, with forward slashes. */
  readonly name: string
  /** Whether this is a code file whose tags are read without running it. */
  readonly isPlucked?: boolean
  /**
   * How a source led to the file: it is the file's path, a glob with an extension, or a folder or a
   * glob that ends in `*`. It is not set for other files, which are never deployment files.
   */
  readonly matchedBy?: 'path' | 'glob' | 'wildcard' | undefined
}
