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

const ASKED_ONCE = { fetchPolicy: 'cache-first', context: { queryDeduplication: true } } as const

interface Installation {
  /** Undefined until the server has answered. */
  sandbox?: boolean
  brokerageName?: string
}

export function useInstallation(): Installation {
  const installation = useQuery(QUERY, ASKED_ONCE).data?.installation
  return {
    sandbox: installation && installation.mode === 'sandbox',
    brokerageName: installation?.brokerageName,
  }
}
