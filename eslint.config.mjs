import { dirname, join, relative, sep } from 'node:path'
import css from '@eslint/css'
import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** Each part of `src` may import only those before it. The parts on one line stand side by side. */
const LAYERS = [
  ['core/diagnostics'],
  ['core/model'],
  ['core/options'],
  ['core/print'],
  ['core/dialect', 'core/run'],
  ['core/read'],
  ['core/rules', 'core/merge', 'core/inherit', 'core/omit', 'core/validate'],
  ['dialects/appsync', 'dialects/federation'],
  ['options'],
  ['recipe', 'compose'],
  ['as-fragment'],
  ['schemax'],
  ['index', 'resolvers'],
  ['files', 'server', 'diff'],
  ['page'],
  ['cli', 'integrations'],
  ['json-schemas'],
]
const NODE_ONLY = ['files', 'cli', 'integrations', 'json-schemas']

const SOURCE = join(import.meta.dirname, 'src')

function partOf(path) {
  const name = `${relative(SOURCE, path).replaceAll(sep, '/').replace(/\.ts$/, '')}/`
  return LAYERS.flat().find((part) => name.startsWith(`${part}/`))
}

const depthOf = (part) => LAYERS.findIndex((layer) => layer.includes(part))

function objectionTo(file, { source, importKind }) {
  const part = partOf(file)
  if (!part) return 'Give this part of src its place in LAYERS.'
  if (source.value.startsWith('.')) {
    const other = partOf(join(dirname(file), source.value))
    // Within the core, a type may be named from any side: nothing is loaded for it.
    const isCoreType =
      importKind === 'type' && other.startsWith('core/') && part.startsWith('core/')
    if (other === part || isCoreType || depthOf(other) < depthOf(part)) return undefined
    return 'Imports go one way: see docs/architecture.md.'
  }
  if (NODE_ONLY.includes(part) || importKind === 'type' || /^graphql(\/|$)/.test(source.value))
    return undefined
  return 'This part runs anywhere, so it imports only graphql.'
}

const layers = {
  create: (context) => ({
    'ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration'(node) {
      const message = objectionTo(context.filename, node)
      if (message) context.report({ node, message })
    },
  }),
}

export default defineConfig(
  { ignores: ['dist', '**/node_modules'] },
  { ...js.configs.recommended, ignores: ['**/*.css'] },
  {
    files: ['src/**/*.css'],
    language: 'css/css',
    extends: [css.configs.recommended],
    // Where a browser lacks it, a printed heading may end a sheet, and no more.
    rules: { 'css/use-baseline': ['error', { allowPropertyValues: { 'break-after': ['avoid'] } }] },
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.{ts,mts,cts}'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { layers } } },
    rules: {
      'local/layers': 'error',
      // graphql 16 declares its kinds as enums, and 17 as plain strings.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
    },
  },
  {
    files: ['src/core/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...['Literal[value=', 'TemplateElement[value.raw='].map((start) => ({
          selector: `${start}/aws_|AWS|@(canonical|hidden|renamed|link|key|shareable|external)/]`,
          message: "The core spells none of a dialect's names.",
        })),
      ],
    },
  },
)
