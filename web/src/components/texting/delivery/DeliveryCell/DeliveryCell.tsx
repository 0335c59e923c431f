import { Activity } from 'lucide-react'
import type { DeliveryQuery, DeliveryQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatMoney, formatNumber, formatZone } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { Stat, Stats } from 'src/ui/Card'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { DeliveryCharts } from '../DeliveryCharts'
import { formatRate, createMessagesLink, OUTCOMES, formatMedianSpeed } from '../report'

type Props = { filter: DeliveryQueryVariables }

export const QUERY: TypedDocumentNode<DeliveryQuery, DeliveryQueryVariables> = gql`
  query DeliveryQuery(
    $days: Int
    $from: String
    $to: String
    $agentId: String
    $purpose: MessagePurpose
  ) {
    deliveryReport(days: $days, from: $from, to: $to, agentId: $agentId, purpose: $purpose) {
      timeZone
      total {
        ...DeliveryCounts
      }
      days {
        date
        ...DeliveryCounts
      }
      errors {
        code
        cause
        count
      }
      speeds {
        underSeconds
        count
      }
      month {
        spend
        budget
      }
    }
  }

  fragment DeliveryCounts on DeliveryFigures {
    delivered
    sent
    failed
    unknown
    suppressed
    received
    optOuts
    spend
    deliveryRate
  }
`

export const beforeQuery = ({ filter }: Props): PollOptions<DeliveryQueryVariables> =>
  poll(filter, 10)
export const isEmpty = ({ deliveryReport: { total } }: DeliveryQuery): boolean =>
  total.optOuts === 0 && OUTCOMES.every(({ outcome }) => total[outcome] === 0)
export const Loading = LoadingState
export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <EmptyState icon={Activity} title="No texts in this period">
    Choose a longer period, or fewer filters.
  </EmptyState>
)

export function Success({
  deliveryReport: report,
  filter,
}: CellSuccessProps<DeliveryQuery, DeliveryQueryVariables> & Props): JSX.Element {
  const { delivered, sent, failed, unknown, received, optOuts, spend, deliveryRate } = report.total
  const link = createMessagesLink(report, filter)
  const renderLink = (to: string, label: string): JSX.Element => (
    <Link to={to} className="link">
      {label}
    </Link>
  )
  return (
    <>
      <Stats>
        <Stat
          label="Sent"
          value={formatNumber(delivered + sent + failed + unknown)}
          hint={`${formatNumber(received)} received`}
        />
        <Stat
          label="Delivery rate"
          value={typeof deliveryRate === 'number' ? formatRate(deliveryRate) : '–'}
          hint="Of texts with a delivery receipt"
        />
        <Stat
          label="Time to deliver"
          value={formatMedianSpeed(report.speeds) ?? '–'}
          hint="Median"
        />
        <Stat
          label="Failed"
          value={formatNumber(failed)}
          hint={renderLink(link({ outcome: 'failed' }), 'Failed texts')}
        />
        <Stat
          label={filter.purpose ? 'Opt-outs, any purpose' : 'Opt-outs'}
          value={formatNumber(optOuts)}
          hint={renderLink(routes.consentSettings({ change: 'opted_out' }), 'Who opted out')}
        />
        <Stat label="Spend" value={formatMoney(Math.round(spend * 100) / 100)} hint="Estimated" />
      </Stats>
      <DeliveryCharts report={report} link={link} />
      <p className="text-xs text-muted">
        A text counts on the day it was queued, in {formatZone(report.timeZone)}.
      </p>
    </>
  )
}
