import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'

/** Each part of `src` may import only those before it. The parts on one line stand side by side. */
const LAYERS = [
  ['diagnostics'],
  ['model'],
  ['options'],
  ['print'],
  ['read', 'appsync'],
  ['resolve', 'merge', 'inherit', 'validate'],
  ['compose'],
  ['schemax'],
  ['index', 'resolvers'],
  ['files', 'server'],
  ['cli'],
]
const NODE_ONLY = ['files', 'cli']

const importRules = LAYERS.flatMap((layer, depth) =>
  layer.map((part) => {
    const forbidden = LAYERS.slice(depth)
      .flat()
      .filter((other) => other !== part)
    const above = {
      regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`,
      message: 'Imports go one way: see docs/architecture.md.',
    }
    const besideRoot = { ...above, regex: `^\\./(${forbidden.join('|')})(/|$)` }
    const packages = {
      regex: '^(?!\\.|graphql(/|$))',
      allowTypeImports: true,
      message: 'This part runs anywhere, so it imports only graphql.',
    }
    const rule = (...patterns) => ({
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            ...(forbidden.length > 0 ? patterns : []),
            ...(NODE_ONLY.includes(part) ? [] : [packages]),
          ],
        },
      ],
    })
    return [
      { files: [`src/${part}/**`], rules: rule(above) },
      { files: [`src/${part}.ts`], rules: rule(besideRoot) },
    ]
  }),
)

export default defineConfig(
  { ignores: ['dist', '**/node_modules'] },
  js.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['test/**/*.{ts,mts,cts}'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // graphql 16 declares its kinds as enums, and 17 as plain strings.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
    },
  },
  importRules.flat(),
)
