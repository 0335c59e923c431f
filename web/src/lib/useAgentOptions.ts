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

/** The agents that an admin may choose between; none for anyone else. */
export function useAgentOptions(
  variables: AgentOptionsQueryVariables = {}
): { value: string; label: string }[] {
  const { data } = useQuery(QUERY, { variables, skip: !useMe().isAdmin })
  return data?.agents.map(({ id, name }) => ({ value: id, label: name })) ?? []
}
