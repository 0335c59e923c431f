import type { RequestsQuery, RequestsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { Avatar } from 'src/ui/Badge'
import { Section } from 'src/ui/Card'
import { List, ListRow, LoadMore } from 'src/ui/List'
import { FailureState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<RequestsQuery, RequestsQueryVariables> = gql`
  query RequestsQuery($after: String) {
    showings(status: [requested], first: 5, after: $after) {
      nodes {
        id
        clientName
        startsAt
        timeZone
      }
      nextCursor
    }
  }
`

export const beforeQuery = (): PollOptions<RequestsQueryVariables> => poll({}, 15)
export const isEmpty = ({ showings }: RequestsQuery): boolean => showings.nodes.length === 0

// Most days there are no requests, so the section appears only when there are some.
export const Loading = (): null => null
export const Empty = Loading
export const Failure = FailureState

export const Success = ({
  showings,
  queryResult,
}: CellSuccessProps<RequestsQuery, RequestsQueryVariables>): JSX.Element => (
  <Section title="Not confirmed yet">
    <List>
      {showings.nodes.map(({ id, clientName, startsAt, timeZone }) => (
        <ListRow
          key={id}
          to={routes.showing({ id })}
          leading={<Avatar name={clientName} />}
          title={clientName}
          subtitle={formatDateTime(startsAt, timeZone)}
        />
      ))}
    </List>
    <LoadMore field="showings" page={showings} queryResult={queryResult} />
  </Section>
)
