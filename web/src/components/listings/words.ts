import type { Announcement, ListingChangeKind, ListingStatus } from 'types/graphql'

import { formatMoney, formatNumber } from 'src/lib/format'
import type { Tone } from 'src/ui'

type Word = { label: string; tone: Tone }

export const STATUSES: Record<ListingStatus, Word> = {
  coming_soon: { label: 'Coming soon', tone: 'info' },
  active: { label: 'Active', tone: 'success' },
  pending: { label: 'Pending', tone: 'accent' },
  closed: { label: 'Closed', tone: 'neutral' },
  off_market: { label: 'Off market', tone: 'neutral' },
  other: { label: 'Unknown status', tone: 'warning' },
}

export const CHANGES: Record<ListingChangeKind, Word> = {
  new: { label: 'Listed', tone: 'success' },
  price_change: { label: 'Price changed', tone: 'accent' },
  open_house: { label: 'Open house', tone: 'info' },
  pending: { label: 'Under contract', tone: 'accent' },
  sold: { label: 'Closed', tone: 'success' },
  back_on_market: { label: 'Back on the market', tone: 'success' },
  removed: { label: 'Left the feed', tone: 'neutral' },
  off_market: { label: 'No longer advertised', tone: 'neutral' },
}

export const ANNOUNCEMENTS: Record<Announcement, string> = {
  announced: 'Passed on for posting.',
  waiting: 'Waiting: it is passed on for posting once nothing holds this listing.',
  backlog: 'Not posted: it was already there at the first import.',
  not_ours: "Not posted: another brokerage's listing.",
  not_allowed: 'Not posted: the seller has not allowed it on the internet.',
  duplicate: 'Not posted again: another feed brought this first.',
  outdated: 'Not posted: overtaken while it waited.',
  correction: 'Not posted: a correction.',
  not_news: '',
}

const MISSING: Record<string, string> = {
  price: 'No price',
  address: 'No address',
  photo: 'No photo',
  status: 'Unknown status',
  check: 'Malformed row',
}

export const describeMissing = (missing: string[]): string =>
  missing.map((what) => MISSING[what]).join(' · ')

export const priceOf = ({
  price,
  isRental,
}: {
  price?: number | null
  isRental: boolean
}): string => (price ? `${formatMoney(price)}${isRental ? ' a month' : ''}` : '')

export const titleOf = ({
  streetAddress,
  mlsId,
}: {
  streetAddress?: string | null
  mlsId?: string | null
}): string => streetAddress ?? (mlsId ? `MLS ${mlsId}` : 'Listing without an address')

type Size = Partial<Record<'bedrooms' | 'bathrooms' | 'livingArea', number | null>>

export const sizeOf = ({ bedrooms, bathrooms, livingArea }: Size): string =>
  [
    bedrooms && `${bedrooms} bd`,
    bathrooms && `${bathrooms} ba`,
    livingArea && `${formatNumber(livingArea)} sq ft`,
  ]
    .filter(Boolean)
    .join(' · ')
