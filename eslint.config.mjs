import css from '@eslint/css'
import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import ts from 'typescript-eslint'
import importRules from './eslint-import-rules.mjs'

export default defineConfig(
  { ignores: ['dist', 'coverage', '**/node_modules'] },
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
    plugins: { local: importRules },
    rules: {
      'local/layers': 'error',
      'local/no-cycles': 'error',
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
          message: "The core must not mention a dialect's names.",
        })),
      ],
    },
  },
)
