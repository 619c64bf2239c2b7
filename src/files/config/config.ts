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

/** One of several files that are written from the same sources. Its `omit` adds to the config's. */
export interface ConfigOutput extends Pick<ComposeOptions, 'target' | 'style' | 'sort' | 'omit'> {
  file: string
  /** Prints through Prettier, with the project's settings. */
  format?: boolean | undefined
}

/** Schemax's options, and where its files are. Paths are relative to the config. */
export interface Config extends SchemaxOptions, Omit<LoadOptions, 'cwd'> {
  $schema?: string | undefined
  sources?: Sources | undefined
  output?: string | undefined
  outputs?: readonly ConfigOutput[] | undefined
  /** For `diff`: where clients' operations are. */
  operations?: Sources | undefined
  /** For `diff`: the coordinates of agreed changes. */
  allow?: string | readonly string[] | undefined
}

/** Gives a config its types. */
export function defineConfig(config: Config): Config {
  return config
}

/** The keys beside Schemax's own options. */
export const CONFIG_KEYS: Record<Exclude<keyof Config, keyof ComposeOptions>, Expectation> = {
  $schema: STRING,
  sources: PATHS,
  ignore: PATHS,
  pluck: BOOLEAN,
  output: STRING,
  outputs: listOf(OBJECT),
  operations: PATHS,
  allow: oneOrMany(STRING),
  defs: ANYTHING,
}

const { target, style, sort, omit } = COMPOSE_OPTIONS

export const OUTPUT_KEYS: Record<keyof ConfigOutput, Expectation> = {
  file: PATH,
  target,
  style,
  sort,
  format: BOOLEAN,
  omit,
}
