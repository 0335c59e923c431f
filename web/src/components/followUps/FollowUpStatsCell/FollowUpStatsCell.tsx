import type { FollowUpStatsQuery, FollowUpStatsQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatNumber } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { LinkButton } from 'src/ui/Button'
import { Stat, Stats } from 'src/ui/Card'
import { Notice } from 'src/ui/Notice'
import { FailureState } from 'src/ui/states'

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

export const beforeQuery = (): PollOptions<FollowUpStatsQueryVariables> => poll({}, 5)

export const Loading = (): null => null

export const Failure = FailureState

const formatPercent = (rate?: number | null): string =>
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
      <Stat label="Delivered" value={formatPercent(deliveryRate)} />
      <Stat label="Replied" value={formatPercent(replyRate)} hint="Within a week" />
    </Stats>
  </>
)
