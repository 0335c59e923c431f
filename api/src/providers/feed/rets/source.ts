import { ProviderError } from 'src/providers/failure'
import { downloadPhoto } from 'src/providers/feed/downloadPhoto'
import type { FeedConnection, FeedSource } from 'src/providers/feed/source'

import {
  readXmlAttribute,
  MAX_RECORDS_EXCEEDED,
  parseCompactRows,
  splitMultipartImages,
  parseRetsReply,
  type RetsRow,
} from './reply'
import { RetsSession } from './session'

const PAGE_SIZE = 500
const PHOTO_REFERENCE = /^rets:([^@]*)@/

/**
 * Refers to all of a listing's photos. It includes the modification time, so changes refetch them.
 */
export const toRetsPhotoReference = (key: string, modifiedAt: string | null): string =>
  `rets:${encodeURIComponent(key)}@${modifiedAt ?? ''}`

/** System names such as LIST_22 say nothing, so columns take the names that the metadata gives them. */
function mapReadableNames(fields: RetsRow[], keyField: string | undefined): Map<string, string> {
  const names = new Map<string, string>()
  const taken = new Set(keyField ? ['ListingKey'] : [])
  for (const { SystemName, StandardName, LongName } of fields) {
    const name = [StandardName, LongName].find((name) => name && !taken.has(name)) ?? SystemName
    names.set(SystemName, name)
    taken.add(name)
  }
  return names
}

export function createRetsSource(connection: FeedConnection): FeedSource {
  const session = new RetsSession(connection)
  const terminalFailure = (problem: string): ProviderError =>
    new ProviderError('terminal', `${session.host} ${problem}`)
  const metadata = async (type: string, ID: string): Promise<RetsRow[]> =>
    parseCompactRows(
      await session.request('GetMetadata', { Type: `METADATA-${type}`, ID, Format: 'COMPACT' })
    )

  async function chosenClass(): Promise<string> {
    const classes = (await metadata('CLASS', 'Property')).map((row) => row.ClassName)
    const wanted = (connection.className ?? classes[0])?.toLowerCase()
    const found = classes.find((name) => name.toLowerCase() === wanted)
    if (!found) throw terminalFailure(`has no such class. It offers: ${classes.join(', ')}.`)
    return found
  }

  async function* search(Class: string, Query: string): AsyncGenerator<RetsRow> {
    let previousFirst: string | undefined
    for (let received = 0; ; ) {
      const reply = await session.request('Search', {
        ...{ SearchType: 'Property', Class, Query, QueryType: 'DMQL2', Format: 'COMPACT-DECODED' },
        ...{ Count: '1', StandardNames: '0', Limit: `${PAGE_SIZE}`, Offset: `${received + 1}` },
      })
      const rows = parseCompactRows(reply)
      if (rows.length === 0) return
      if (JSON.stringify(rows[0]) === previousFirst) {
        throw terminalFailure('cannot page through this many listings. Narrow the query.')
      }
      previousFirst = JSON.stringify(rows[0])
      received += rows.length
      yield* rows

      const total = Number(readXmlAttribute(/<COUNT[^>]*>/.exec(reply.xml)?.[0] ?? '', 'Records'))
      const isTruncated = reply.code === MAX_RECORDS_EXCEEDED || reply.xml.includes('<MAXROWS')
      if (!isTruncated && rows.length < PAGE_SIZE && !(received < total)) return
    }
  }

  async function* listings(): AsyncGenerator<RetsRow> {
    const className = await chosenClass()
    const resources = await metadata('RESOURCE', '0')
    const keyField = resources.find((row) => row.ResourceID === 'Property')?.KeyField
    const fields = await metadata('TABLE', `Property:${className}`)
    const names = mapReadableNames(fields, keyField)
    const price = fields.find((field) => field.StandardName === 'ListPrice')?.SystemName

    for await (const row of search(className, connection.query ?? `(${price ?? 'ListPrice'}=0+)`)) {
      const named = Object.entries(row).map(([name, value]) => [names.get(name) ?? name, value])
      yield { ...Object.fromEntries(named), ...(keyField && { ListingKey: row[keyField] }) }
    }
  }

  return {
    fetchListings: async () => ({ content: { objects: listings() } }),
    async photos(reference) {
      const key = PHOTO_REFERENCE.exec(reference)?.[1]
      if (!key) return [await downloadPhoto(reference)]
      const ID = `${decodeURIComponent(key)}:*`
      const response = await session.open('GetObject', {
        Resource: 'Property',
        Type: 'Photo',
        ID,
        Location: '0',
      })
      const [type, body] = [response.headers['content-type'] ?? '', await response.bytes()]
      if (!type.startsWith('text/')) return splitMultipartImages(type, body)
      parseRetsReply(session.host, body)
      return []
    },
    close: () => session.logOut(),
  }
}
