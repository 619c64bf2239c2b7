import type { CodegenConfig } from '@graphql-codegen/cli'

export default {
  schema: [{ 'schemax.config.ts': { loader: 'schemax/loader' } }],
  generates: {
    'generated/resolvers.ts': {
      plugins: ['typescript', 'typescript-resolvers'],
      config: {
        contextType: '../service#Context',
        scalars: { AWSDateTime: 'string' },
        useTypeImports: true,
      },
    },
  },
} satisfies CodegenConfig
