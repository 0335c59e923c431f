import type { InstallationQuery, InstallationQueryVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

export const INSTALLATION_QUERY: TypedDocumentNode<InstallationQuery, InstallationQueryVariables> =
  gql`
    query InstallationQuery {
      installation {
        mode
        brokerageName
      }
    }
  `

const FETCH_ONCE = { fetchPolicy: 'cache-first', context: { queryDeduplication: true } } as const

interface Installation {
  /** This is undefined until the server responds. */
  sandbox?: boolean
  brokerageName?: string
}

export function useInstallation(): Installation {
  const installation = useQuery(INSTALLATION_QUERY, FETCH_ONCE).data?.installation
  return {
    sandbox: installation && installation.mode === 'sandbox',
    brokerageName: installation?.brokerageName,
  }
}
