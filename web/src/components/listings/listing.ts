import type { Announcement, ListingChangeKind, ListingQuery, ListingStatus } from 'types/graphql'

import { formatMoney, formatNumber } from 'src/lib/format'
import type { Tone } from 'src/ui/Badge'

export interface ListingProps {
  listing: NonNullable<ListingQuery['listing']>
}

type LabelAndTone = { label: string; tone: Tone }

export const STATUSES: Record<ListingStatus, LabelAndTone> = {
  coming_soon: { label: 'Coming soon', tone: 'info' },
  active: { label: 'Active', tone: 'success' },
  pending: { label: 'Pending', tone: 'accent' },
  closed: { label: 'Closed', tone: 'neutral' },
  off_market: { label: 'Off market', tone: 'neutral' },
  other: { label: 'Unknown status', tone: 'warning' },
}

export const CHANGES: Record<ListingChangeKind, LabelAndTone> = {
  new: { label: 'Listed', tone: 'success' },
  price_change: { label: 'Price changed', tone: 'accent' },
  open_house: { label: 'Open house', tone: 'info' },
  pending: { label: 'Under contract', tone: 'accent' },
  sold: { label: 'Closed', tone: 'success' },
  back_on_market: { label: 'Back on the market', tone: 'success' },
  removed: { label: 'Removed from the feed', tone: 'neutral' },
  off_market: { label: 'No longer advertised', tone: 'neutral' },
}

export const ANNOUNCEMENTS: Record<Announcement, string> = {
  announced: 'Queued for posting.',
  waiting: 'Waiting: it will be queued for posting once the listing is ready.',
  backlog: 'Not posted: it was already there at the first import.',
  not_ours: "Not posted: another brokerage's listing.",
  not_allowed: 'Not posted: the seller has not allowed it on the internet.',
  duplicate: 'Not posted again: another feed reported this first.',
  outdated: 'Not posted: the listing changed again first.',
  correction: 'Not posted: this was only a correction.',
  not_news: '',
}

const MISSING: Record<string, string> = {
  price: 'No price',
  address: 'No address',
  photo: 'No photo',
  status: 'Unknown status',
  check: 'Unreadable row',
}

export const describeMissing = (missing: string[]): string =>
  missing.map((what) => MISSING[what]).join(' · ')

export const formatPrice = ({
  price,
  isRental,
}: {
  price?: number | null
  isRental: boolean
}): string => (price ? `${formatMoney(price)}${isRental ? ' a month' : ''}` : '')

export const formatTitle = ({
  streetAddress,
  mlsId,
}: {
  streetAddress?: string | null
  mlsId?: string | null
}): string => streetAddress ?? (mlsId ? `MLS ${mlsId}` : 'Listing without an address')

type Size = Partial<Record<'bedrooms' | 'bathrooms' | 'livingArea', number | null>>

export const formatSize = ({ bedrooms, bathrooms, livingArea }: Size): string =>
  [
    bedrooms && `${bedrooms} bd`,
    bathrooms && `${bathrooms} ba`,
    livingArea && `${formatNumber(livingArea)} sq ft`,
  ]
    .filter(Boolean)
    .join(' · ')
