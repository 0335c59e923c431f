import type { PostEvent } from '@prisma/client'

import type { Network } from 'src/providers/social/provider'

const OPENINGS: Record<PostEvent, string[]> = {
  new: [
    '{{ headline }}: {{ address }}\n{{ price }}',
    '{{ headline }}! Take a look at this {{ kind }} in {{ city | default: "town" }}.\n{{ address }} · {{ price }}',
    '{{ headline }} at {{ price }}.\n{{ address }}',
  ],
  price_change: [
    '{{ headline }}: {{ address }}\nNow {{ price }}, down from {{ previousPrice }}.',
    '{{ headline }} by {{ priceCut }}!\n{{ address }} is now {{ price }}.',
    '{{ headline }}, and worth another look.\n{{ address }} · now {{ price }}',
  ],
  open_house: [
    '{{ headline }}: {{ openHouse }}\n{{ address }} · {{ price }}',
    'Come and see this {{ kind }} in person. {{ headline }} on {{ openHouse }}.\n{{ address }} · {{ price }}',
    '{{ headline }} at {{ address }}!\nDoors open {{ openHouse }}. Offered at {{ price }}.',
  ],
  pending: [
    '{{ headline }}: {{ address }}',
    '{{ headline }}! This {{ kind }} has found its next {% if rental %}tenant{% else %}owner{% endif %}.\n{{ address }}',
    '{{ headline }}. Thank you to everyone who came to look.\n{{ address }}',
  ],
  sold: [
    '{{ headline }}: {{ address }}',
    '{{ headline }}! Congratulations to the new {% if rental %}tenants{% else %}owners{% endif %}.\n{{ address }}',
    '{{ headline }}, and the keys have changed hands.\n{{ address }}',
  ],
  back_on_market: [
    '{{ headline }}: {{ address }}\n{{ price }}',
    '{{ headline }}! Here is a second chance at this {{ kind }}.\n{{ address }} · {{ price }}',
    '{{ headline }} at {{ price }}.\n{{ address }}',
  ],
}

export const isForAvailableHome = (event: PostEvent): boolean =>
  event !== 'pending' && event !== 'sold'

const LISTED_BY_LINE = 'Listed by {% if agent %}{{ agent }}, {% endif %}{{ brokerage }}'

function buildClosing(network: Network, event: PostEvent): string {
  const action = `${isForAvailableHome(event) ? 'Book a showing' : 'See more'}: {{ link }}`
  const features = isForAvailableHome(event) ? '\n{{ features }}' : ''
  if (network === 'x')
    return `{{ facts }}${features}\n\n${action}\n${LISTED_BY_LINE}\n{{ hashtags }}`
  const details = isForAvailableHome(event) ? `\n\n{{ description }}\n${features}` : ''
  const hashtags =
    network === 'instagram' ? '{{ hashtags }} #HouseHunting #HomeTour' : '{{ hashtags }}'
  return `{{ facts }}${details}\n\n${action}\n${LISTED_BY_LINE}\n\n${hashtags}`
}

export const getBuiltInPostTemplates = (network: Network, event: PostEvent): string[] =>
  OPENINGS[event].map((opening) => `${opening}\n${buildClosing(network, event)}`)

/** Returns the template that is used when no other text fits the network's limit. */
export const getShortestPostTemplate = (event: PostEvent): string =>
  [
    '{{ headline }}: {{ address | truncate: 60 }}',
    isForAvailableHome(event) && '{{ price }}',
    event === 'open_house' && '{{ openHouse }}',
    '{{ link }}',
  ]
    .filter(Boolean)
    .join('\n')
