import { ApolloLink } from '@apollo/client'
import { RetryLink } from '@apollo/client/link/retry'

import type { GraphQLClientConfigProp } from '@redwoodjs/web/apollo'

// A phone's signal comes and goes; one lost poll should not replace a page with an error.
const retryQueries = new RetryLink({
  delay: { initial: 500 },
  attempts: {
    max: 4,
    retryIf: (error, { query }) =>
      !(error.statusCode < 500) &&
      query.definitions.some((part) => 'operation' in part && part.operation === 'query'),
  },
})

export const apolloConfig: GraphQLClientConfigProp = {
  // The cookie decides who is asking, so any token will do. Given `useAuth`, Redwood would fetch one
  // before each query, and start every query again once it knows who is logged in.
  httpLinkConfig: { headers: { 'auth-provider': 'dbAuth', authorization: 'Bearer cookie' } },
  // Or the refetch after a change could join one that began before it, and miss the change.
  queryDeduplication: false,
  link: (named) => ApolloLink.from([retryQueries, ...named.map(({ link }) => link)]),
  cacheConfig: {
    typePolicies: {
      // An action's id, such as "retry", is not unique across items.
      AttentionAction: { keyFields: false },
      // There is only one, so queries for different fields of it add up.
      Installation: { merge: true },
    },
  },
}
