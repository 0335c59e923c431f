import { DateTime } from 'luxon'
import type { AgendaQuery, AgendaQueryVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { addDays } from 'src/lib/days'

export const AGENDA_QUERY: TypedDocumentNode<AgendaQuery, AgendaQueryVariables> = gql`
  query AgendaQuery($from: DateTime!, $to: DateTime!, $agentId: String) {
    agenda(from: $from, to: $to, agentId: $agentId) {
      showings {
        id
        status
        startsAt
        endsAt
        timeZone
        address
        clientName
        agentId
        agentName
      }
      outsideEvents {
        title
        startsAt
        endsAt
      }
    }
  }
`

const toMidnight = (day: string, zone: string): string =>
  DateTime.fromISO(day, { zone }).toJSDate().toISOString()

export const toDayRange = (
  day: string,
  count: number,
  zone: string
): { from: string; to: string } => ({
  from: toMidnight(day, zone),
  to: toMidnight(addDays(day, count), zone),
})
