import { sha256 } from 'src/lib/crypto'
import { ProviderError } from 'src/providers/failure'
import { parseHttpUrl } from 'src/providers/feed/http'

import type { ResoPage, ResoRecord } from './client'

export type ODataQuery = Record<string, string | undefined>

const PAGE_SIZE = 200

const isUnsupported = (error: unknown): boolean =>
  error instanceof ProviderError && [400, 413, 501].includes(error.details.httpStatus ?? 0)

/** Avoids URLSearchParams, which writes a space as "+" that OData servers read as a plus. */
function withQuery(resource: URL, query: ODataQuery): URL {
  const url = new URL(resource)
  const pairs = Object.entries(query).filter(([, value]) => value)
  const written = pairs.map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`)
  url.search = [url.search.slice(1), ...written].filter(Boolean).join('&')
  return url
}

/** Yields every page of the first of `queries` that the server supports. */
export async function* readResoPages(
  readPage: (url: URL) => Promise<ResoPage>,
  resource: URL,
  [query, ...fallbacks]: ODataQuery[]
): AsyncGenerator<ResoRecord[]> {
  const startingAt = (skip: number): URL =>
    withQuery(resource, { ...query, $top: `${PAGE_SIZE}`, $skip: skip ? `${skip}` : undefined })
  const seen = new Set<string>()
  let url: URL | null = startingAt(0)
  let received = 0
  let skipped = 0
  let givesLinks = false

  while (url) {
    let page: ResoPage
    try {
      page = await readPage(url)
    } catch (error) {
      if (seen.size > 0 || fallbacks.length === 0 || !isUnsupported(error)) throw error
      return yield* readResoPages(readPage, resource, fallbacks)
    }
    const link = page['@odata.nextLink']
    const content = sha256(JSON.stringify(page.value.length > 0 ? page.value : url))
    if (seen.has(content)) {
      throw new ProviderError('terminal', `${resource.host} keeps sending the same page.`)
    }
    seen.add(content)
    received += page.value.length
    givesLinks ||= Boolean(link)
    yield page.value

    // Older servers give no links, and strict ones end theirs once $top is reached.
    const mayHaveMore = page.value.length > 0 && (!givesLinks || received - skipped === PAGE_SIZE)
    if (!link) skipped = received
    url = link ? parseHttpUrl(link, url) : mayHaveMore ? startingAt(received) : null
  }
}
