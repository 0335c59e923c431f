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

// Without a token, as once a session has ended, Redwood sends a pair of headers that its own server
// refuses. Any token will do: the cookie decides who is asking.
const alwaysAToken = new ApolloLink((operation, forward) => {
  const { headers } = operation.getContext()
  if (headers?.['auth-provider']) {
    operation.setContext({ headers: { authorization: 'Bearer none', ...headers } })
  }
  return forward(operation)
})

export const apolloConfig: GraphQLClientConfigProp = {
  link(named) {
    const links = named.map(({ link }) => link)
    return ApolloLink.from([retryQueries, ...links.slice(0, -1), alwaysAToken, ...links.slice(-1)])
  },
  cacheConfig: {
    typePolicies: {
      // An action's id, such as "retry", is not unique across items.
      AttentionAction: { keyFields: false },
      // There is only one, so queries for different fields of it add up.
      Installation: { merge: true },
    },
  },
}
