import { createGraphQLHandler } from '@redwoodjs/graphql-server'

import directives from 'src/directives/**/*.{js,ts}'
import sdls from 'src/graphql/**/*.sdl.{js,ts}'
import services from 'src/services/**/*.{js,ts}'

import { isSandbox } from 'src/lib/config'
import { Refusal } from 'src/lib/errors'
import { logger } from 'src/lib/logger'
import { auditMutations } from 'src/server/auditing'
import { revealRefusals, toGraphQLError } from 'src/server/graphqlErrors'
import { limitSize } from 'src/server/graphqlLimits'
import { type Caller, identify } from 'src/server/identify'

// Live mode leaves out every SDL file whose name starts with "sandbox".
const liveSdls = Object.entries(sdls).filter(([file]) => !file.startsWith('sandbox'))

export const handler = createGraphQLHandler({
  // Redwood's getCurrentUser needs an auth-provider header, which API key callers do not send.
  context: async ({ context }: { context: { event: Caller } }) => ({
    currentUser: await identify(context.event).catch((error) => {
      throw error instanceof Refusal ? toGraphQLError(error) : error
    }),
  }),
  loggerConfig: { logger, options: { level: 'silent' } },
  extraPlugins: [limitSize, auditMutations, revealRefusals],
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
