import type { SellerReportQuery, SellerReportQueryVariables } from 'types/graphql'

import { type CellSuccessProps, Metadata, type TypedDocumentNode } from '@redwoodjs/web'

import { PropertyPhoto } from 'src/components/booking/PropertyPhoto'
import { BadLink, PublicFailure, PublicLoading } from 'src/components/booking/publicStates'
import { NETWORK_LABELS } from 'src/components/posts/labels'
import { formatLongDate, formatNumber, plural, splitAddress } from 'src/lib/format'
import { Facts, Section, Stat, Stats } from 'src/ui'

import { PrintButton } from '../PrintButton'
import { Rating } from '../Rating'
import { WeeksChart } from '../WeeksChart'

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
export const Empty = BadLink

export function Success({
  sellerReport: report,
}: CellSuccessProps<SellerReportQuery, SellerReportQueryVariables>): JSX.Element {
  const { feedback, networks } = report
  const { street, place } = splitAddress(report.address)
  const visits = networks.reduce((sum, network) => sum + network.visits, 0)
  const reach = networks.map((n) => [
    NETWORK_LABELS[n.network],
    `${plural(n.posts, 'post')}, ${plural(n.visits, 'visit')}`,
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
        <Stat label="Showings held" value={formatNumber(report.showingsHeld)} />
        <Stat label="Showings to come" value={formatNumber(report.showingsComing)} />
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
          {feedback.map((said, index) => (
            <li key={index} className="break-inside-avoid space-y-1 py-2.5">
              <Rating {...said} />
              {said.comment && <p className="whitespace-pre-line">{said.comment}</p>}
            </li>
          ))}
        </ul>
      </Section>
      <Section
        title="Social posts"
        className="break-inside-avoid"
        description={networks.length === 0 && 'Nothing has been posted yet.'}
      >
        <Facts facts={Object.fromEntries(reach)} />
      </Section>
    </article>
  )
}
