// The public types of a config file, and the values that each of its keys accepts.

import { COMPOSE_OPTIONS, type ComposeOptions, type SchemaxOptions } from '../../compose/options'
import {
  ANYTHING,
  BOOLEAN,
  listOf,
  OBJECT,
  oneOrMany,
  STRING,
  type Expectation,
} from '../../core/options/check'
import { PATH, PATHS, type LoadOptions, type Sources } from '../load-options'

/**
 * One of several files that are written from the same sources. Its options override the config's
 * options, except that `omit` adds to the config's list.
 */
export interface ConfigOutput extends Pick<ComposeOptions, 'target' | 'style' | 'sort' | 'omit'> {
  /** The file to write, or `'-'` for standard output. */
  file: string
  /** Formats the output with Prettier, using the project's Prettier settings. */
  format?: boolean | undefined
}

/** The contents of a config file. Paths are relative to the folder of that file. */
export interface Config extends SchemaxOptions, Omit<LoadOptions, 'cwd'> {
  /** The JSON Schema that editors use to check a JSON config. Schemax ignores it. */
  $schema?: string | undefined
  /** The files, folders and globs to load fragments from. */
  sources?: Sources | undefined
  /** The file that `schemax merge` writes. */
  output?: string | undefined
  /** Several files to write, each with its own options. */
  outputs?: readonly ConfigOutput[] | undefined
  /** For `schemax diff`: the files, folders and globs that contain your clients' operations. */
  operations?: Sources | undefined
  /** For `schemax diff`: the coordinates of changes to allow, such as `'User.name'`. */
  allow?: string | readonly string[] | undefined
  /** For `schemax diff`: reports the removal of an already deprecated member as dangerous. */
  allowDeprecated?: boolean | undefined
}

/** Returns the config unchanged. Wrap a config in it to get type checking and completion. */
export function defineConfig(config: Config): Config {
  return config
}

/** The keys that a config accepts in addition to the compose options. */
export const CONFIG_KEYS: Record<Exclude<keyof Config, keyof ComposeOptions>, Expectation> = {
  $schema: STRING,
  sources: PATHS,
  ignore: PATHS,
  pluck: BOOLEAN,
  api: STRING,
  output: STRING,
  outputs: listOf(OBJECT),
  operations: PATHS,
  allow: oneOrMany(STRING),
  allowDeprecated: BOOLEAN,
  defs: ANYTHING,
}

const { target, style, sort, omit } = COMPOSE_OPTIONS

/** The keys that an entry of `outputs` accepts. */
export const OUTPUT_KEYS: Record<keyof ConfigOutput, Expectation> = {
  file: PATH,
  target,
  style,
  sort,
  format: BOOLEAN,
  omit,
}
