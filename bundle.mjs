// Bundles the library and the command into a few CommonJS files, because loading hundreds of small
// modules takes longer than composing a small schema. Code that several entry points use goes in
// dist/chunks, so each class exists only once.

import { build } from 'rolldown'

const ENTRY_POINTS = [
  'index',
  'cli/bin',
  'diff/index',
  'files/index',
  'integrations/cdk/index',
  'integrations/loader',
  'server/index',
]

/**
 * Modules that are bundled separately. The key is the path that the source imports, and the module
 * is written to that path in dist/chunks. The first two are loaded on first use.
 */
const SEPARATE_MODULES = {
  './full': 'src/core/validate/full/index.ts',
  './introspection': 'src/files/json/introspection.ts',
  './type-system': 'src/core/validate/full/type-system.ts',
}

/**
 * The chunks follow the layers, so an entry point loads only the layers that it needs. A chunk also
 * takes the imports of its files, unless an earlier chunk has them.
 */
const CHUNKS = [
  // The command needs only these for --help.
  { name: 'options', test: /src.(core.options|dialects.appsync).options\.ts/ },
  { name: 'core', test: /src.schemax\.ts/ },
  { name: 'validator', test: /src.core.validate.full.(?!index|type-system)/ },
  { name: 'module-exports', test: /src.resolvers.(module-exports|object-properties)/ },
  { name: 'loading', test: /src.files.(load-sources|loaders|config)/ },
]

/**
 * graphql 16 has a CommonJS copy (`main`) and an ES module copy (`module`), and each rejects a schema
 * that the other built. A bundler chooses between these fields in our package.json as it does in
 * graphql's, so `toSchema()` builds with the same copy that the user's code imports.
 */
const followUsersGraphql = {
  name: 'follow-users-graphql',
  generateBundle() {
    const files = {
      'package.json': JSON.stringify({ main: 'index.js', module: 'all.js', browser: 'all.js' }),
      'all.js': "module.exports = require('graphql')",
    }
    for (const [name, text] of Object.entries(files))
      this.emitFile({ type: 'asset', fileName: `chunks/type-system/${name}`, source: `${text}\n` })
  },
}

/**
 * A chunk's exports never change, so they need no getters, which would add 11 kB to a user's bundle.
 * The exports are the last lines of a chunk, so its source map stays correct.
 */
const assignExports = {
  name: 'assign-exports',
  generateBundle(_, files) {
    const getter =
      /^Object\.defineProperty\(exports, "([\w$]+)", \{\s+enumerable: true,\s+get: function\(\) \{\s+return ([\w$]+);\s+\}\s+\}\);$/gm
    for (const file of Object.values(files))
      if (file.type === 'chunk') file.code = file.code.replace(getter, 'exports.$1 = $2;')
  },
}

const isPackage = (path) => /^[@\w-]{2}/.test(path)

await build({
  input: Object.fromEntries([
    ...ENTRY_POINTS.map((path) => [path, `./src/${path}.ts`]),
    ...Object.entries(SEPARATE_MODULES).map(([path, file]) => [
      `chunks/${path.slice(2)}/index`,
      `./${file}`,
    ]),
  ]),
  external: (path) => path in SEPARATE_MODULES || isPackage(path),
  makeAbsoluteExternalsRelative: false,
  platform: 'node',
  plugins: [followUsersGraphql, assignExports],
  output: {
    dir: 'dist',
    format: 'cjs',
    chunkFileNames: 'chunks/[name].js',
    codeSplitting: { groups: CHUNKS },
    sourcemap: true,
    comments: false,
    // Node reads a file faster if it is all ASCII.
    charset: 'ascii',
    minifyInternalExports: true,
    strict: true,
    esModule: true,
    generatedCode: { symbols: false },
    externalLiveBindings: false,
    // Jest supports `import()` only with an experimental flag.
    dynamicImportInCjs: false,
  },
})
