import { escapeUTF8 as escape } from 'entities'

import { type BookingPageData, loadBookingPageData } from 'src/domain/showings/api'
import { config, isSandbox, buildPublicUrl } from 'src/lib/config'
import { logger } from 'src/lib/logger'

const BOOKING_PAGE = /^\/book\/([\w-]+)(?:\?|$)/
const APP_ROOT = '<div id="redwood-app">'

/** Renders the link preview's tags, because social networks and messaging apps run no scripts. */
function renderPreviewTags({
  id,
  address,
  agentName,
  brokerageName,
  photoUrl,
}: BookingPageData): string {
  const tags = {
    type: 'website',
    url: buildPublicUrl(`/book/${id}`),
    site_name: brokerageName,
    title: `Book a showing of ${address}`,
    description: `Pick a time to see it with ${agentName}.`,
    image: photoUrl && buildPublicUrl(photoUrl),
  }
  return [
    `<title>${escape(tags.title)}</title>`,
    ...Object.entries(tags).map(
      ([name, value]) => value && `<meta property="og:${name}" content="${escape(value)}">`
    ),
    photoUrl && '<meta name="twitter:card" content="summary_large_image">',
  ].join('')
}

/** Renders the app's initial query cache. It is JSON, so the script policy needs no exception. */
function renderQueryCache(property: BookingPageData): string {
  const { brokerageName } = property
  const json = JSON.stringify({
    bookableProperty: { __typename: 'BookableProperty', ...property },
    installation: { __typename: 'Installation', mode: config().APP_MODE, brokerageName },
  })
  return `<script type="application/json" id="served-answers">${json.replaceAll('<', '\\u003c')}</script>`
}

const SANDBOX_BANNER = `<aside aria-label="Sandbox mode" class="border-b border-accent-200 bg-accent-100 px-4 py-1.5 text-center text-xs text-accent-900">
<strong class="font-semibold">Sandbox.</strong> Nothing here reaches real people.</aside>`

/** Renders the top of the booking page until React replaces it. A browser test compares the two. */
function renderFirstPaint({ address, photoUrl }: BookingPageData): string {
  const [street, ...place] = address.split(',').map(escape)
  const photo = photoUrl ? `${escape(photoUrl)}?size=small` : '/house.svg'
  return `${isSandbox() ? SANDBOX_BANNER : ''}
<main class="flex flex-col items-center p-3 sm:px-6 sm:pt-[9vh]">
<div class="grid w-full max-w-2xl grid-cols-1 overflow-hidden rounded-2xl border bg-white shadow-raised lg:max-w-[64rem] lg:grid-cols-[21rem_minmax(0,1fr)]">
<div class="lg:border-r">
<img src="${photo}" alt="" fetchpriority="high" class="aspect-[2/1] w-full bg-stone-100 object-cover lg:aspect-[3/2]">
<div class="p-5 sm:p-6"><h1 class="text-2xl font-semibold leading-7 tracking-tight">${street}
<span class="mt-0.5 block text-base font-normal tracking-normal text-muted">${place.join(',').trim()}</span></h1></div>
</div>
<p role="status" aria-busy="true" class="h-[30rem] p-5 text-muted sm:p-7">Finding free times…</p>
</div></main>`
}

/** Lets a booking page show the home before its scripts have arrived. Other pages stay as they are. */
export async function addBookingContent(shell: string, url: string): Promise<string> {
  const id = BOOKING_PAGE.exec(url)?.[1]
  if (!id) return shell
  // The app asks again, and can say what is wrong.
  const property = await loadBookingPageData(id).catch((err) =>
    logger.warn({ err }, 'No booking facts')
  )
  if (!property) return shell
  // The replacements are functions, because a string would give each $ in an address a meaning.
  return shell
    .replace('</head>', () => `${renderPreviewTags(property)}${renderQueryCache(property)}</head>`)
    .replace(APP_ROOT, () => APP_ROOT + renderFirstPaint(property))
}
