import type { RawRecord } from '../formats/rawFeed'
import type { ListingRecord, RecordProblem } from '../listingRecord'
import { readTimestamp } from '../values/dates'
import { readIdentifier } from '../values/numbers'
import { toProperCase } from '../values/text'

import type { MappedColumns } from './mappedColumns'
import { createAddressReader } from './readAddress'
import { createHomeReader } from './readHome'
import {
  hasDayFirstColumn,
  createOpenHousesReader,
  createPermissionReader,
  createPhotosReader,
  createRemarksReader,
} from './readMarketing'
import { createSaleReader } from './readSale'

export type RecordNormalizer = (raw: RawRecord, position: number) => ListingRecord

const ROUNDED_NUMBER = /^\d(\.\d+)?e\+\d+$/i

const readId = (text: string): string | null => {
  const code = readIdentifier(text).replace(/^(?:mls ?)?# ?/i, '')
  return ROUNDED_NUMBER.test(code) ? null : code
}

function toRecordIdentity({
  listingKey,
  mlsId,
  streetAddress,
  postalCode,
  city,
}: ListingRecord): string | null {
  if (listingKey || mlsId || !streetAddress) return listingKey ?? mlsId
  const place = `${streetAddress} ${postalCode?.slice(0, 5) ?? city ?? ''}`.toLowerCase()
  return place
    .replace(/\b(unit|apt)\b/g, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
}

function reportMissingValues({ price, streetAddress, photoUrls, problems }: ListingRecord): void {
  if (price === null) problems.push({ code: 'no_price', message: 'The listing has no price.' })
  if (!streetAddress) problems.push({ code: 'no_address', message: 'The listing has no address.' })
  if (!photoUrls.length) problems.push({ code: 'no_photo', message: 'The listing has no photo.' })
}

/** Compiles a mapping into the function that cleans each record. */
export function createRecordNormalizer(mapped: MappedColumns): RecordNormalizer {
  const key = mapped.value('ListingKey', readId)
  const mlsId = mapped.value('ListingId', readId)
  const sale = createSaleReader(mapped)
  const place = createAddressReader(mapped)
  const home = createHomeReader(mapped)
  const remarks = createRemarksReader(mapped)
  const photos = createPhotosReader(mapped)
  const openHouses = createOpenHousesReader(mapped)
  const agentId = mapped.cached('ListAgentMlsId', readIdentifier)
  const agentName = mapped.cached('ListAgentFullName', toProperCase)
  const firstName = mapped.cached('ListAgentFirstName', toProperCase)
  const lastName = mapped.cached('ListAgentLastName', toProperCase)
  const agentEmail = mapped.cached(
    'ListAgentEmail',
    (text) => /[^\s<:;,]+@[^\s>;,]+/.exec(text)?.[0].toLowerCase() ?? null
  )
  const officeId = mapped.cached('ListOfficeMlsId', readIdentifier)
  const officeName = mapped.cached('ListOfficeName', toProperCase)
  const mayDisplay = createPermissionReader(mapped, 'InternetEntireListingDisplayYN')
  const mayDisplayAddress = createPermissionReader(mapped, 'InternetAddressDisplayYN')
  const dayFirst = hasDayFirstColumn(mapped, ['ModificationTimestamp'])
  const modifiedAt = mapped.value('ModificationTimestamp', (text) => readTimestamp(text, dayFirst))

  return ({ cells, problem }, position) => {
    const problems: RecordProblem[] = []
    const record: ListingRecord = {
      position,
      identity: null,
      listingKey: key(cells, problems),
      mlsId: mlsId(cells, problems),
      ...sale(cells, problems),
      ...place(cells, problems),
      ...home(cells, problems),
      // In a misaligned row, private text may be in the public column.
      remarks: problem ? null : remarks(cells),
      photoUrls: photos(cells),
      openHouses: openHouses(cells, problems),
      agentId: agentId(cells) || null,
      agentName: agentName(cells) || `${firstName(cells)} ${lastName(cells)}`.trim() || null,
      agentEmail: agentEmail(cells),
      officeId: officeId(cells) || null,
      officeName: officeName(cells) || null,
      mayDisplay: mayDisplay(cells),
      mayDisplayAddress: mayDisplayAddress(cells),
      modifiedAt: modifiedAt(cells, problems),
      problems,
    }
    record.identity = toRecordIdentity(record)
    // The other messages are dropped, because in a misaligned row they could quote private values.
    if (problem) problems.splice(0, Infinity, { code: 'bad_row', message: problem })
    reportMissingValues(record)
    return record
  }
}
