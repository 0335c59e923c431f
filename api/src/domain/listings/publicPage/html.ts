import { createHash } from 'node:crypto'

import type { ListingPageContent } from './content'
import { LISTING_PAGE_STYLES } from './styles'

/** The page runs no script, so text from a feed could do nothing even if it were not escaped. */
export const buildListingPageCsp = (origin: string): string =>
  `default-src 'none'; img-src 'self' ${origin}; base-uri 'none'; ` +
  `form-action 'none'; frame-ancestors 'none'; ` +
  `style-src 'sha256-${createHash('sha256').update(LISTING_PAGE_STYLES).digest('base64')}'`

const renderLayout = (head: string, body: string): string => `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="/favicon.svg">
${head}
<style>${LISTING_PAGE_STYLES}</style></head><body>${body}</body></html>`

export const LISTING_NOT_AVAILABLE_HTML = renderLayout(
  '<title>Listing not available</title><meta name="robots" content="noindex">',
  `<main class="gone"><h1>This listing is not available</h1>
  <p class="quiet">It may have been taken off the market. The agent who shared it can tell you more.</p></main>`
)

const HEAD = `<title>{{ title }}{% if brokerage != '' %} | {{ brokerage }}{% endif %}</title>
<meta name="description" content="{{ summary }}">
<link rel="canonical" href="{{ url }}">
<meta property="og:type" content="website">
<meta property="og:url" content="{{ url }}">
<meta property="og:site_name" content="{{ brokerage }}">
<meta property="og:title" content="{{ title }}">
<meta property="og:description" content="{{ summary }}">
{% if photos.size > 0 %}<meta property="og:image" content="{{ photos.first.full }}">
<meta property="og:image:width" content="{{ photos.first.width }}">
<meta property="og:image:height" content="{{ photos.first.height }}">
<meta name="twitter:card" content="summary_large_image">{% endif %}`

const BODY = `<header>{{ brokerage }}</header>
<main>
{% if photos.size > 0 %}<section class="photos" aria-label="Photos">{% for photo in photos %}
<a href="{{ photo.full }}"><img src="{{ photo.small }}" alt="Photo {{ forloop.index }} of {{ photos.size }}"
{% if forloop.first %}srcset="{{ photo.small }} 720w, {{ photo.full }} 1440w" sizes="(min-width: 800px) 730px, 90vw" fetchpriority="high"{% else %}loading="lazy"{% endif %}></a>
{% endfor %}</section>{% endif %}
<div class="columns"><article>
<p class="status">{{ status }}</p>
<h1>{{ heading }}</h1>
<p class="quiet">{{ locality }}</p>
{% if price != '' %}<p class="price">{{ price }}</p>{% endif %}
{% if figures.size > 0 %}<ul class="figures">{% for figure in figures %}<li><b>{{ figure.value }}</b> {{ figure.label }}</li>{% endfor %}</ul>{% endif %}
{% if openHouse %}<p class="open"><b>Open house</b> {{ openHouse }}</p>{% endif %}
{% if description %}<h2>About this property</h2><p>{{ description }}</p>{% endif %}
{% if features.size > 0 %}<ul class="features">{% for feature in features %}<li>{{ feature }}</li>{% endfor %}</ul>{% endif %}
</article><aside>
{% if bookingUrl %}<h2>See it in person</h2>
<p class="quiet">Pick a time that suits you. It takes a minute, and no account.</p>
<a class="book" href="{{ bookingUrl }}">Book a showing</a>
{% else %}<h2>{{ status }}</h2><p class="quiet">Showings cannot be booked at the moment.</p>{% endif %}
<p class="agent"><b>{{ agentName }}</b><br><span class="quiet">{{ brokerage }}</span></p>
</aside></div>
</main>
<footer>{% if listedBy != '' %}Listed by {{ listedBy }}. {% endif %}{% if mlsId %}MLS {{ mlsId }}. {% endif %}Information is believed reliable but is not guaranteed. Equal Housing Opportunity.</footer>`

let render: ((content: ListingPageContent) => string) | undefined

export async function renderListingPage(content: ListingPageContent): Promise<string> {
  if (!render) {
    const { Liquid } = await import('liquidjs')
    const liquid = new Liquid({ outputEscape: 'escape' })
    const [head, body] = [HEAD, BODY].map((template) => liquid.parse(template))
    render = (values) =>
      renderLayout(liquid.renderSync(head, values), liquid.renderSync(body, values))
  }
  return render(content)
}
