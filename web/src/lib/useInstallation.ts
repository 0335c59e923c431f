import type { InstallationQuery, InstallationQueryVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

export const QUERY: TypedDocumentNode<InstallationQuery, InstallationQueryVariables> = gql`
  query InstallationQuery {
    installation {
      mode
      brokerageName
    }
  }
`

interface Installation {
  /** Undefined until the server has answered. */
  sandbox?: boolean
  brokerageName?: string
}

export function useInstallation(): Installation {
  const installation = useQuery(QUERY, { fetchPolicy: 'cache-first' }).data?.installation
  return {
    sandbox: installation && installation.mode === 'sandbox',
    brokerageName: installation?.brokerageName,
  }
}
