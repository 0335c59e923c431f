import { MessageSquareQuote } from 'lucide-react'
import type { SellerQuery, SellerQueryVariables } from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import FunnelsCell from 'src/components/sellers/FunnelsCell'
import { Section } from 'src/ui/Card'
import { List } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'

import { FeedbackRow } from '../FeedbackRow'
import { ReportLinkCard } from '../ReportLinkCard'

export const QUERY: TypedDocumentNode<SellerQuery, SellerQueryVariables> = gql`
  query SellerQuery($propertyId: String!) {
    sellerReportLink(propertyId: $propertyId) {
      url
      weeklyPhone
      weeklyEmail
    }
    feedbackOn(propertyId: $propertyId) {
      showingId
      clientName
      rating
      price
      comment
      shared
      sharedComment
    }
  }
`

export const isEmpty = (): boolean => false

export const Loading = LoadingState
export const Failure = FailureState

export const Success = ({
  sellerReportLink,
  feedbackOn,
  propertyId,
}: CellSuccessProps<SellerQuery, SellerQueryVariables>): JSX.Element => (
  <div className="grid grid-cols-1 gap-8 xl:grid-cols-[minmax(0,1fr)_22rem]">
    <Section title="Feedback" description="The seller sees only what you share, and never a name.">
      {feedbackOn.length === 0 ? (
        <EmptyState icon={MessageSquareQuote} title="No feedback yet">
          The follow-up after each showing asks for it.
        </EmptyState>
      ) : (
        <List>
          {feedbackOn.map((feedback) => (
            <FeedbackRow key={feedback.showingId} feedback={feedback} />
          ))}
        </List>
      )}
    </Section>
    <Section title="Seller report" description="A private page that is always up to date.">
      <ReportLinkCard propertyId={propertyId} link={sellerReportLink} />
    </Section>
    <Section title="From posts to showings" className="xl:col-span-2">
      <FunnelsCell propertyId={propertyId} />
    </Section>
  </div>
)
