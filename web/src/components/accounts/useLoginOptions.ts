import type { LoginOptionsQuery, LoginOptionsQueryVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

const QUERY: TypedDocumentNode<LoginOptionsQuery, LoginOptionsQueryVariables> = gql`
  query LoginOptionsQuery {
    # The type has no id, so the cache would replace what the layout asked for instead of adding.
    installation {
      mode
      brokerageName
      sendsEmail
      sandboxLogin {
        email
        password
      }
    }
  }
`

export const useLoginOptions = (): LoginOptionsQuery['installation'] | undefined =>
  useQuery(QUERY).data?.installation
