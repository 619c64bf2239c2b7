import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'

// Each input is built and composed in a child process with limited memory. The function that builds
// the input is passed as source text, and test/support/capped.cjs provides these helpers to it.
declare const times, nest, fragment, parse

async function composeInChildProcess(build) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--max-old-space-size=768',
    'test/support/capped.cjs',
    String(build),
  ])
  return JSON.parse(stdout)
}

test.concurrent.each([
  [
    '101 nested inline objects',
    () => ['type Query', { a: { ':': nest(101, 'Int', (a) => ({ a })) } }],
  ],
  [
    '100,000 nested inline objects',
    () => ['type Query', { a: { ':': nest(1e5, 'Int', (a) => ({ a })) } }],
  ],
  [
    'a chain of 200 inline objects that were each read earlier',
    () => [
      'type Query',
      Object.fromEntries(
        nest(200, [], (all, n) => [
          ...all,
          [`f${n}`, { ':': { a: all.at(-1)?.[1][':'] ?? 'Int' } }],
        ]),
      ),
    ],
  ],
  ['deeply nested inline lists', () => ['type Query', { a: nest(1e5, ['A'], (a) => [a]) }]],
  ['deeply nested arrays of items', () => nest(1e5, ['scalar A'], (a) => [a])],
  ['deeply nested named fragments', () => [nest(1e5, 'scalar A', (a) => fragment('f', a))]],
  ['101 nested list types', () => [`type Query { a: ${'['.repeat(101)}Int${']'.repeat(101)} }`]],
  ['deeply nested list types in a pair', () => ['type Query', { a: '['.repeat(1e6) }]],
  ['deeply nested values', () => [`type Query { a(x: J = ${'{a:['.repeat(1e5)}): Int }`]],
  [
    '101 nested values in a document',
    () => [parse(`scalar A @a(x: ${'['.repeat(101)}${']'.repeat(101)})`)],
  ],
  ['deeply nested selection sets', () => ['{a'.repeat(1e5)]],
  [
    'a cycle of objects',
    () => ['type Query', { a: { ':': ((a) => Object.assign(a, { b: { a } }))({}) } }],
  ],
  ['a cycle of items', () => ((a) => (a.push(a), a))([])],
  ['a cycle of lists', () => ['type Query', { a: ((a) => (a.push(a), a))([]) }]],
  ['a text of over 64 MB', () => [`# ${'é'.repeat(32 * 1024 * 1024)}`]],
  ['500,001 definitions', () => [times(500_001, (n) => `scalar S${n}`).join('\n')]],
  [
    'a chain of 10,000 extends that each add a field',
    () => [
      ['type T0', { f: 'Int' }],
      times(10_000, (n) => [`type T${n + 1} extends T${n}`, { [`f${n}`]: 'Int' }]),
    ],
  ],
  [
    'one large body under many heads',
    () =>
      ((body) => times(5000, (n) => [`type T${n}`, body]))(
        Object.fromEntries(times(5000, (n) => [`f${n}`, 'Int'])),
      ),
  ],
  [
    'one large description copied many times',
    () => [
      ['type T', { a: { ':': 'Int', __description: 'x'.repeat(1e7) } }],
      times(1000, (n) => [`type T${n} extends T`, {}]),
    ],
  ],
  [
    'a chain of 20,000 required inputs',
    () => [
      `${times(20_000, (n) => `input I${n} { a: I${n + 1}! }`).join(' ')} input I20000 { a: Int }`,
    ],
  ],
  [
    '9,000,000 missing fields',
    () => [
      `interface I { ${times(3000, (n) => `f${n}: Int`)} }`,
      times(3000, (n) => `type T${n} implements I`),
    ],
  ],
  [
    'thousands of scoped directives over thousands of fields',
    () => ({
      scopedDirectives: ['t'],
      defs: [
        `type A ${times(9000, (n) => `@t(n: ${n})`)} { ${times(9000, (n) => `f${n}: Int`)} }`,
        'type A { b: Int }',
      ],
    }),
  ],
  ['a default value that refers to its own input type', () => ['input I { i: I = {} }']],
])('reports a limit error for %s', async (_, build) => {
  expect(await composeInChildProcess(build)).toEqual({
    code: 'limit',
    errors: 1,
    isShort: true,
    isPlaced: true,
  })
})

test.concurrent.each([
  [
    '100 inline objects',
    407,
    () => ['type Query', { a: { ':': nest(100, 'Int', (a) => ({ a })) } }],
  ],
  ['100 list types', 7, () => [`type Query { a: ${'['.repeat(100)}Int${']'.repeat(100)} }`]],
  [
    'an object shared twice at each of 45 levels',
    232,
    () => ['type Query', { a: { ':': nest(45, 'Int', (a) => ({ a, b: a })) } }],
  ],
  [
    "an object shared twice at each of 45 levels, with naming: 'path'",
    232,
    () => ({
      naming: 'path',
      defs: ['type Query', { a: { ':': nest(45, 'Int', (a) => ({ a, b: a })) } }],
    }),
  ],
  ['items shared twice at each of 45 levels', 1, () => [nest(45, ['scalar A'], (a) => [a, a])]],
  [
    'fragments shared twice at each of 45 levels',
    1,
    () => [nest(45, 'scalar A', (a) => fragment('f', a, a))],
  ],
  [
    'an enum of 200,000 values',
    200_002,
    () => [
      'enum E',
      times(200_000, (n) => `V${n}`),
      `enum E { ${times(200_000, (n) => `V${n}`)} }`,
    ],
  ],
  [
    'a chain of 10,000 extends',
    40_003,
    () => [times(10_000, (n) => [`type T${n} extends T${n + 1}`, {}]), 'type T10000 { a: Int }'],
  ],
  [
    'a chain of 20,000 types',
    79_999,
    () => [times(20_000, (n) => `type T${n} { a: T${(n + 1) % 20_000} }`).join(' ')],
  ],
  ['500,000 definitions', 999_999, () => [times(500_000, (n) => `scalar S${n}`).join('\n')]],
  ['a description of 60 MB', 2, () => [`"""${'x '.repeat(30_000_000)}x""" scalar A`]],
  [
    '20,000 copies of a field that each add an argument and a directive',
    3,
    () => ({
      validate: false,
      defs: times(20_000, (n) => `type A { a(x${n}: Int): Int @t(n: ${n}) }`),
    }),
  ],
  [
    '20,000 heads under one rule',
    1,
    () => ({
      validate: false,
      typeResolutions: [{ def: /A/, mergeDirectives: true }],
      defs: times(20_000, (n) => `type A @aws_iam @t(n: ${n})`),
    }),
  ],
  [
    '60,000 directives on one field',
    3,
    () => ({ validate: false, defs: [`type A { a: Int ${times(60_000, (n) => `@d${n}`)} }`] }),
  ],
  [
    '60,000 directive keys after one field, and 60,000 more that name the field',
    3,
    () => ({
      validate: false,
      defs: [
        'type A',
        Object.fromEntries([
          ['a', 'Int'],
          ...times(120_000, (n) => [`${n % 2 ? 'a:' : ''}@d${n}`, null]),
        ]),
      ],
    }),
  ],
  [
    '30,000 directives on a @canonical head over 30,000 blocks',
    30_003,
    () => ({
      validate: false,
      appsync: { mergedApi: true },
      defs: [
        `type A ${times(30_000, (n) => `@d${n}`)} @canonical { a: Int }`,
        times(30_000, (n) => `type A { a${n}: Int }`),
      ],
    }),
  ],
  [
    '5,000 blocks that each inherit the same 5,000 fields',
    10_005,
    () => [
      `type P { ${times(5000, (n) => `f${n}: Int`)} }`,
      times(5000, () => ['type A extends P', {}]),
    ],
  ],
  [
    'an inherited field with 20,000 directives of its own and as many from its head',
    8,
    () => ({
      validate: false,
      scopedDirectives: ['t'],
      defs: [
        `type P ${times(20_000, (n) => `@t(n: ${n})`)} { a: Int }`,
        `type P { a: Int ${times(20_000, (n) => `@u(n: ${n})`)} }`,
        ['type A extends P', { b: 'Int' }],
      ],
    }),
  ],
  [
    '20,000 groups over 5,000 fields whose result they cannot read',
    10_009,
    () => ({
      target: 'appsync',
      defs: [
        `type Query @aws_cognito_user_pools(cognito_groups: [${times(20_000, (n) => `"g${n}"`)}]) { ${times(5000, (n) => `f${n}: T`)} }`,
        `type T @aws_iam { ${times(5000, (n) => `f${n}: Int`)} }`,
      ],
    }),
  ],
])('composes %s', async (_, lines, build) => {
  expect(await composeInChildProcess(build)).toEqual({ lines })
})

test.concurrent.each([
  [
    'invalid-schema',
    20_000,
    () => [times(20_000, (n) => `type Known${n} { a: Unknown${n} }`).join('\n')],
  ],
  [
    'invalid-schema',
    10_000,
    () => [times(10_000, (n) => `scalar Known${n} extend type Unknown${n} { a: Int }`).join('\n')],
  ],
  ['type-conflict', 19_999, () => times(20_000, (n) => `type A { a: T${n} }`)],
  ['directive-conflict', 1, () => times(20_000, (n) => `type A @t(n: ${n})`)],
  [
    'directive-conflict',
    19_999,
    () => ({
      directiveConflicts: 'merge',
      defs: times(20_000, (n) => `type A @aws_auth(cognito_groups: "g${n}") { a${n}: Int }`),
    }),
  ],
  [
    'default-conflict',
    10_000,
    () => [
      `type A { a(x: [Int] = [${times(100_000, (n) => n)}]): Int }`,
      times(10_000, (n) => `type A { a(x: [Int] = ${n}): Int }`),
    ],
  ],
  [
    'directive-conflict',
    10_000,
    () => [
      `directive @t(n: [Int]) on FIELD_DEFINITION type A { a: Int @t(n: [${times(100_000, (n) => n)}]) }`,
      times(10_000, (n) => `type A { a: Int @t(n: ${n}) }`),
    ],
  ],
  [
    'directive-conflict',
    500,
    () => ({
      directiveConflicts: 'preserve-access',
      defs: [
        `type A ${times(500, (n) => `@aws_auth(cognito_groups: "g${n}")`)} { ${times(500, (n) => `f${n}: Int`)} }`,
        'type A { b: Int }',
      ],
    }),
  ],
  ['extends-cycle', 1, () => times(10_000, (n) => [`type T${n} extends T${(n + 1) % 10_000}`, {}])],
  ['syntax', 1, () => [`"${'x'.repeat(1e7)}" "${'x'.repeat(1e7)}"`]],
])('%s reported %i times keeps the error message short', async (code, errors, build) => {
  expect(await composeInChildProcess(build)).toEqual({
    code,
    errors,
    isShort: true,
    isPlaced: true,
  })
})
