import type { AgentOptionsQuery, AgentOptionsQueryVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { useMe } from './useMe'

const QUERY: TypedDocumentNode<AgentOptionsQuery, AgentOptionsQueryVariables> = gql`
  query AgentOptionsQuery($includeDeactivated: Boolean) {
    agents(includeDeactivated: $includeDeactivated) {
      id
      name
    }
  }
`

/** Returns the agents that an admin can choose from, or none for other users. */
export function useAgentOptions(
  variables: AgentOptionsQueryVariables = {}
): { value: string; label: string }[] {
  const { data } = useQuery(QUERY, { variables, skip: !useMe().isAdmin })
  return data?.agents.map(({ id, name }) => ({ value: id, label: name })) ?? []
}
