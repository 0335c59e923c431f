import type { FeedMappingQuery, FeedMappingQueryVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

export type Mapping = FeedMappingQuery['feedMapping']
export type FieldMapping = Mapping['fields'][number]

export type Corrections = {
  columns: Record<string, string | null>
  statuses: Record<string, string>
  defaults: Record<string, string>
}

/** Sets one correction. An undefined value removes it. */
export type Correct = (kind: keyof Corrections, key: string, value?: string | null) => void

export const STATUS_LABELS: Record<string, string> = {
  coming_soon: 'Coming soon',
  active: 'Active',
  pending: 'Pending',
  closed: 'Sold or rented',
  off_market: 'Off market',
  other: 'Other',
}

export const MAPPING_QUERY: TypedDocumentNode<FeedMappingQuery, FeedMappingQueryVariables> = gql`
  query FeedMappingQuery($feedId: String!, $corrections: JSON) {
    feedMapping(feedId: $feedId, corrections: $corrections) {
      feedName
      format
      corrections
      privateColumns
      columns {
        name
        example
      }
      fields {
        field
        label
        columns
        isCorrected
        isUncertain
        defaultChoices
      }
      statuses {
        key
        code
        count
        status
        isCorrected
        isUncertain
      }
      preview {
        position
        mlsId
        status
        offer
        price
        streetAddress
        city
        state
        postalCode
        bedrooms
        bathrooms
        livingArea
        remarks
        photoCount
        problems
      }
    }
  }
`
