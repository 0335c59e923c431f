import type { ReportWeek, SellerReportQuery, SellerReportQueryVariables } from 'types/graphql'

import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import { NETWORK_LABELS } from 'src/components/posts/labels'
import { PrintButton } from 'src/components/showings/booking/PublicCard'
import {
  InvalidLink,
  PublicFailure,
  PublicLoading,
} from 'src/components/showings/booking/publicStates'
import { formatDay } from 'src/lib/days'
import { formatLongDate, formatNumber, formatCount, splitAddress } from 'src/lib/format'
import { Facts, Section, Stat, Stats } from 'src/ui/Card'
import { PropertyPhoto } from 'src/ui/PropertyPhoto'

import { Rating } from '../Rating'

/** Draws bars as plain boxes, which print well and need no chart library. */
function WeeksChart({ weeks }: { weeks: ReportWeek[] }): JSX.Element {
  const most = Math.max(1, ...weeks.map(({ showings }) => showings))
  return (
    <ol className="flex items-end gap-1.5 text-center text-xs">
      {weeks.map(({ startsOn, showings }) => {
        const monday = formatDay(startsOn, { month: 'short', day: 'numeric' })
        return (
          <li key={startsOn} className="min-w-0 flex-1">
            <span className="sr-only">{`Week of ${monday}: ${formatCount(showings, 'showing')}`}</span>
            <div aria-hidden>
              <p className="font-medium tabular-nums">{showings}</p>
              <div
                className="mx-auto my-1 min-h-0.5 max-w-16 rounded-t bg-accent-500 [print-color-adjust:exact]"
                style={{ height: `${(6 * showings) / most}rem` }}
              />
              <p className="text-[11px] leading-tight text-muted">{monday}</p>
            </div>
          </li>
        )
      })}
    </ol>
  )
}

export const QUERY: TypedDocumentNode<SellerReportQuery, SellerReportQueryVariables> = gql`
  query SellerReportQuery($token: String!) {
    sellerReport(token: $token) {
      address
      timeZone
      photoUrl
      agentName
      brokerageName
      showingsHeld
      showingsComing
      openHouseVisitors
      weeks {
        startsOn
        showings
      }
      feedback {
        rating
        price
        comment
      }
      networks {
        network
        posts
        visits
      }
    }
  }
`

export const Loading = PublicLoading
export const Failure = PublicFailure
export const Empty = InvalidLink

export function Success({
  sellerReport: report,
}: CellSuccessProps<SellerReportQuery, SellerReportQueryVariables>): JSX.Element {
  const { feedback, networks } = report
  const { street, place } = splitAddress(report.address)
  const visits = networks.reduce((sum, network) => sum + network.visits, 0)
  const postCounts = networks.map((n) => [
    NETWORK_LABELS[n.network],
    `${formatCount(n.posts, 'post')}, ${formatCount(n.visits, 'visit')}`,
  ])

  return (
    <article className="w-full max-w-3xl space-y-8 rounded-2xl border bg-white p-5 shadow-raised sm:p-8 print:border-0 print:p-0 print:shadow-none">
      <Metadata title={`Report on ${street}`} robots="noindex" />
      <header className="flex flex-wrap items-start gap-5">
        <PropertyPhoto url={report.photoUrl} className="aspect-[3/2] w-full rounded-xl sm:w-44" />
        <div className="min-w-0 flex-1">
          <p className="font-medium text-accent-700">Seller report</p>
          <h1 className="text-2xl font-semibold tracking-tight">{street}</h1>
          <p className="text-muted">{place}</p>
          <p className="mt-2 text-muted">
            {formatLongDate(Date.now(), report.timeZone)}
            <br />
            {[report.agentName, report.brokerageName].filter(Boolean).join(' · ')}
          </p>
        </div>
        <PrintButton />
      </header>
      <Stats>
        <Stat label="Completed showings" value={formatNumber(report.showingsHeld)} />
        <Stat label="Upcoming showings" value={formatNumber(report.showingsComing)} />
        <Stat label="Open-house visitors" value={formatNumber(report.openHouseVisitors)} />
        <Stat label="Visits from posts" value={formatNumber(visits)} />
      </Stats>
      <Section title="Showings each week" className="break-inside-avoid">
        <WeeksChart weeks={report.weeks} />
      </Section>
      <Section
        title="What visitors said"
        description={feedback.length === 0 && 'There is no feedback to share yet.'}
      >
        <ul className="divide-y empty:hidden">
          {feedback.map((entry, index) => (
            <li key={index} className="break-inside-avoid space-y-1 py-2.5">
              <Rating {...entry} />
              {entry.comment && <p className="whitespace-pre-line">{entry.comment}</p>}
            </li>
          ))}
        </ul>
      </Section>
      <Section
        title="Social posts"
        className="break-inside-avoid"
        description={networks.length === 0 && 'Nothing has been posted yet.'}
      >
        <Facts facts={Object.fromEntries(postCounts)} />
      </Section>
    </article>
  )
}
