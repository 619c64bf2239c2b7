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

export interface LoadOptions {
  /** Where sources start from, and what files are named relative to. */
  cwd?: string | undefined
  /** Paths and globs to leave out. */
  ignore?: string | readonly string[] | undefined
  /** Reads the `gql` tags of code files, and never runs them. Folders then give their code too. */
  pluck?: boolean | undefined
}

export const PATH: Expectation = {
  description: 'a path or a glob',
  accepts: (value) => typeof value === 'string' && value !== '',
}
export const PATHS = oneOrMany(PATH)
export const LOAD_OPTIONS: Expectations = { cwd: STRING, ignore: PATHS }
export const LOADER_OPTIONS: Expectations = { ...LOAD_OPTIONS, pluck: BOOLEAN }

export const SOURCES: Expectation = {
  description: 'a path, a folder or a glob, or an array of at least one',
  accepts: (value) => PATHS.accepts(value) && !(isArray(value) && value.length === 0),
}
