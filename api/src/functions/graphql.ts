import { createGraphQLHandler } from '@redwoodjs/graphql-server'

import directives from 'src/directives/**/*.{js,ts}'
import sdls from 'src/graphql/**/*.sdl.{js,ts}'
import services from 'src/services/**/*.{js,ts}'

import { auditMutations } from 'src/http/auditing'
import { hideUnexpectedErrors, toGraphQLError } from 'src/http/graphql/errors'
import { limitSize } from 'src/http/graphql/limits'
import { type Caller, identifyCaller } from 'src/http/identifyCaller'
import { isSandbox } from 'src/lib/config'
import { UserError } from 'src/lib/errors'
import { logger } from 'src/lib/logger'

// Live mode leaves out every SDL file whose name starts with "sandbox".
const liveSdls = Object.entries(sdls).filter(([file]) => !file.startsWith('sandbox'))

export const handler = createGraphQLHandler({
  // Redwood's getCurrentUser needs an auth-provider header, which API key callers do not send.
  context: async ({ context }: { context: { event: Caller } }) => ({
    currentUser: await identifyCaller(context.event).catch((error) => {
      throw error instanceof UserError ? toGraphQLError(error) : error
    }),
  }),
  loggerConfig: { logger, options: { level: 'silent' } },
  extraPlugins: [limitSize, auditMutations, hideUnexpectedErrors],
  armorConfig: {
    maxDepth: { n: 10 },
    maxAliases: { n: 30 },
    maxTokens: { n: 5000 },
    costLimit: { maxCost: 20_000 },
    logErrors: false,
  },
  allowGraphiQL: false,
  allowIntrospection: true,
  directives,
  sdls: isSandbox() ? sdls : Object.fromEntries(liveSdls),
  services,
})
