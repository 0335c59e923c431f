import { ApolloLink } from '@apollo/client'
import { RetryLink } from '@apollo/client/link/retry'

import type { GraphQLClientConfigProp } from '@redwoodjs/web/apollo'

// Retries queries, so that one poll lost to a weak signal does not replace a page with an error.
const retryQueries = new RetryLink({
  delay: { initial: 500 },
  attempts: {
    max: 4,
    retryIf: (error, { query }) =>
      !(error.statusCode < 500) &&
      query.definitions.some(
        (definition) => 'operation' in definition && definition.operation === 'query'
      ),
  },
})

export const apolloConfig: GraphQLClientConfigProp = {
  // The cookie authenticates, so any token works. Given `useAuth`, Redwood would fetch a token
  // before each query and restart every query once it knows who is logged in.
  httpLinkConfig: { headers: { 'auth-provider': 'dbAuth', authorization: 'Bearer cookie' } },
  // With deduplication, a refetch could reuse an older request and miss a mutation.
  queryDeduplication: false,
  link: (links) => ApolloLink.from([retryQueries, ...links.map(({ link }) => link)]),
  cacheConfig: {
    typePolicies: {
      // An action's id, such as "retry", is not unique across items.
      AttentionAction: { keyFields: false },
      // There is only one installation, so results with different fields are merged.
      Installation: { merge: true },
    },
  },
}
