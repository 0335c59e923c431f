import type { PostEvent, PostState, SocialNetwork } from 'types/graphql'

import type { Tone } from 'src/ui/Badge'

export const NETWORK_LABELS: Record<SocialNetwork, string> = {
  facebook: 'Facebook',
  instagram: 'Instagram',
  x: 'X',
  linkedin: 'LinkedIn',
}

export const NETWORKS = Object.keys(NETWORK_LABELS) as SocialNetwork[]

export const NETWORK_OPTIONS = NETWORKS.map((value) => ({ value, label: NETWORK_LABELS[value] }))

export const EVENT_OPTIONS: { value: PostEvent; label: string }[] = [
  { value: 'new', label: 'New listing' },
  { value: 'price_change', label: 'Price cut' },
  { value: 'open_house', label: 'Open house' },
  { value: 'pending', label: 'Under contract' },
  { value: 'sold', label: 'Sold' },
  { value: 'back_on_market', label: 'Back on the market' },
]

export const STATES: Record<PostState, { label: string; tone: Tone }> = {
  review: { label: 'Needs review', tone: 'warning' },
  draft: { label: 'Draft', tone: 'neutral' },
  scheduled: { label: 'Scheduled', tone: 'info' },
  posted: { label: 'Posted', tone: 'success' },
  failed: { label: 'Failed', tone: 'danger' },
  skipped: { label: 'Skipped', tone: 'neutral' },
  retracted: { label: 'Deleted', tone: 'neutral' },
}
