import { MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { downloadPhoto } from 'src/providers/feed/downloadPhoto'
import { parseHttpUrl } from 'src/providers/feed/http'
import type { FeedConnection, FeedSource } from 'src/providers/feed/source'

import { createResoClient, type ResoRecord } from './client'
import { readResoPages, type ODataQuery } from './paging'

/** A record can be committed some time after the moment it is stamped with. */
const CURSOR_OVERLAP = 15 * MINUTE
const KEYS_PER_MEDIA_QUERY = 25
const MAX_KEYS = 1_000_000

const isMlsGrid = (url: URL): boolean =>
  url.protocol === 'https:' && url.hostname.endsWith('.mlsgrid.com')

/** MLS Grid wants its token as the user agent of photo downloads. No other host is given it. */
export function getPhotoCredentials(
  { url, token }: FeedConnection,
  photo: string
): Record<string, string> | undefined {
  const wanted = token && isMlsGrid(parseHttpUrl(url)) && isMlsGrid(parseHttpUrl(photo))
  return wanted ? { 'user-agent': token } : undefined
}

const withUnorderedFallback = (query: ODataQuery): ODataQuery[] => [
  query,
  { ...query, $orderby: undefined },
]

export function createResoSource(connection: FeedConnection): FeedSource {
  const readPage = createResoClient(connection)
  const ownFilter = connection.query ?? undefined
  let hasMediaResource = true

  function pages(resource: string, queries: ODataQuery[]): AsyncGenerator<ResoRecord[]> {
    const url = parseHttpUrl(connection.url)
    url.pathname = `${url.pathname.replace(/(\/Property|\/\$metadata)?\/?$/, '')}/${resource}`
    return readResoPages(readPage, url, queries)
  }

  async function allKeys(): Promise<string[]> {
    const keys: string[] = []
    const query = { $filter: ownFilter, $select: 'ListingKey', $orderby: 'ListingKey' }
    for await (const page of pages('Property', withUnorderedFallback(query))) {
      keys.push(...page.map((record) => String(record.ListingKey)))
      if (keys.length > MAX_KEYS) {
        throw new ProviderError('terminal', 'The feed has over a million listings. Add a filter.')
      }
    }
    return keys
  }

  /** Fetches Media separately, for servers that cannot expand it. */
  async function addMedia(records: ResoRecord[]): Promise<void> {
    const quoted = (key: unknown): string => `'${String(key).replaceAll("'", "''")}'`
    const $filter = records.map((r) => `ResourceRecordKey eq ${quoted(r.ListingKey)}`).join(' or ')
    const media: ResoRecord[] = []
    try {
      for await (const page of pages('Media', [{ $filter }])) media.push(...page)
    } catch (error) {
      if ((error as ProviderError).details?.httpStatus !== 404) throw error
      hasMediaResource = false
    }
    for (const record of records) {
      record.Media = media.filter((item) => item.ResourceRecordKey === record.ListingKey)
    }
  }

  async function* changedSince(cursor: string | null): AsyncGenerator<ResoRecord> {
    const since = cursor && new Date(Date.parse(cursor) - CURSOR_OVERLAP).toISOString()
    // Some servers refuse brackets, which only an "or" needs.
    const own = / or /i.test(ownFilter ?? '') ? `(${ownFilter})` : ownFilter
    const $filter = [own, since && `ModificationTimestamp ge ${since}`]
      .filter(Boolean)
      .join(' and ')
    const queries = ['Media,OpenHouse', 'Media', undefined].flatMap(($expand) =>
      withUnorderedFallback({ $filter, $expand, $orderby: 'ModificationTimestamp' })
    )
    for await (const page of pages('Property', queries)) {
      const bare = page.some((record) => 'Media' in record) ? [] : [...page]
      while (hasMediaResource && bare.length > 0)
        await addMedia(bare.splice(0, KEYS_PER_MEDIA_QUERY))
      yield* page
    }
  }

  return {
    async fetchListings({ cursor, withKeys }) {
      // Keys come first, so that each belongs to a record received now or before.
      const keys = withKeys ? await allKeys() : undefined
      let latest = cursor ? Date.parse(cursor) : 0
      async function* objects(): AsyncGenerator<ResoRecord> {
        for await (const record of changedSince(cursor)) {
          const modified = Date.parse(String(record.ModificationTimestamp))
          // One record stamped in the future would hide every change until then.
          if (modified > latest && modified < Date.now() + CURSOR_OVERLAP) latest = modified
          yield record
        }
      }
      return {
        content: { objects: objects() },
        incremental: { keys, cursor: () => (latest ? new Date(latest).toISOString() : null) },
      }
    },
    photos: async (address) => [
      await downloadPhoto(address, getPhotoCredentials(connection, address)),
    ],
  }
}
