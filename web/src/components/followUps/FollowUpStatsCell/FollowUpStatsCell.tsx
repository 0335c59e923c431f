import type { FollowUpStatsQuery, FollowUpStatsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatNumber } from 'src/lib/format'
import { live, type LiveQuery } from 'src/lib/live'
import { FailureState, LinkButton, Notice, Stat, Stats } from 'src/ui'

export const QUERY: TypedDocumentNode<FollowUpStatsQuery, FollowUpStatsQueryVariables> = gql`
  query FollowUpStatsQuery {
    followUpStats {
      sent
      deliveryRate
      replyRate
    }
    followUpRules {
      id
      enabled
    }
  }
`

export const beforeQuery = (): LiveQuery<FollowUpStatsQueryVariables> => live({}, 5)

export const Loading = (): null => null

export const Failure = FailureState

const percent = (rate?: number | null): string =>
  typeof rate === 'number' ? `${Math.round(rate * 100)}%` : '–'

export const Success = ({
  followUpStats: { sent, deliveryRate, replyRate },
  followUpRules,
}: CellSuccessProps<FollowUpStatsQuery, FollowUpStatsQueryVariables>): JSX.Element => (
  <>
    {!followUpRules.some(({ enabled }) => enabled) && (
      <Notice
        title="Your follow-ups are off"
        action={<LinkButton to={routes.followUpRules()}>Turn them on</LinkButton>}
      >
        Nobody is texted after your meetings until you turn on a rule.
      </Notice>
    )}
    <Stats>
      <Stat label="Sent" value={formatNumber(sent)} hint="Last 90 days" />
      <Stat label="Delivered" value={percent(deliveryRate)} />
      <Stat label="Answered" value={percent(replyRate)} hint="Within a week" />
    </Stats>
  </>
)
