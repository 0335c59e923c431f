import { SegmentedMessage } from 'sms-segments-calculator'
import type { TextPricesQuery, TextPricesQueryVariables } from 'types/graphql'

import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { formatMoney, formatNumber, formatCount } from 'src/lib/format'

import { describeCharacter } from '../templates/TextPreview'

const MAX_TEXT_LENGTH = 1600

const PRICES: TypedDocumentNode<TextPricesQuery, TextPricesQueryVariables> = gql`
  query TextPricesQuery {
    textingPolicy {
      quietFrom
      quietUntil
      segmentPrice
      photoPrice
      monthlyBudget
    }
  }
`

/** Shows the segments, encoding and cost of the text being typed. */
export function SegmentCounter({
  body,
  hasPhotos,
}: {
  body: string
  hasPhotos: boolean
}): JSX.Element {
  const prices = useQuery(PRICES).data?.textingPolicy
  const text = body.trim()
  if (text.length > MAX_TEXT_LENGTH) {
    return (
      <span className="font-medium text-red-700">
        {formatNumber(text.length)} of {formatNumber(MAX_TEXT_LENGTH)} characters
      </span>
    )
  }
  if (!text && !hasPhotos) return <></>

  const measured = new SegmentedMessage(text)
  const costly = [...new Set(measured.getNonGsmCharacters().map(describeCharacter))].slice(0, 3)
  const encoding =
    measured.encodingName + (costly.length > 0 ? ` because of ${costly.join(' ')}` : '')
  const price =
    prices && (hasPhotos ? prices.photoPrice : prices.segmentPrice * measured.segmentsCount)
  const size = hasPhotos
    ? ['Photo message']
    : [formatCount(measured.segmentsCount, 'segment'), encoding]
  return <>{[...size, ...(price ? [`about ${formatMoney(price)}`] : [])].join(' · ')}</>
}
