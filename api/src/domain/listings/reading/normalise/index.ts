import type { RawRecord } from '../formats/raw'
import type { ListingRecord, Problem } from '../record'
import { readMoment } from '../values/dates'
import { readCode } from '../values/numbers'
import { properCase } from '../values/text'

import type { Access } from './access'
import { homeReader } from './home'
import { placeReader } from './place'
import {
  isDayFirst,
  openHousesReader,
  permissionReader,
  photosReader,
  remarksReader,
} from './publicity'
import { saleReader } from './sale'

export type Normaliser = (raw: RawRecord, position: number) => ListingRecord

const ROUNDED_NUMBER = /^\d(\.\d+)?e\+\d+$/i

const readId = (text: string): string | null => {
  const code = readCode(text).replace(/^(?:mls ?)?# ?/i, '')
  return ROUNDED_NUMBER.test(code) ? null : code
}

function identityOf({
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

function addGaps({ price, streetAddress, photoUrls, problems }: ListingRecord): void {
  if (price === null) problems.push({ code: 'no_price', message: 'The listing has no price.' })
  if (!streetAddress) problems.push({ code: 'no_address', message: 'The listing has no address.' })
  if (!photoUrls.length) problems.push({ code: 'no_photo', message: 'The listing has no photo.' })
}

/** Compiles a mapping into the function that cleans each record. */
export function normaliser(mapped: Access): Normaliser {
  const key = mapped.value('ListingKey', readId)
  const mlsId = mapped.value('ListingId', readId)
  const sale = saleReader(mapped)
  const place = placeReader(mapped)
  const home = homeReader(mapped)
  const remarks = remarksReader(mapped)
  const photos = photosReader(mapped)
  const openHouses = openHousesReader(mapped)
  const agentId = mapped.repeating('ListAgentMlsId', readCode)
  const agentName = mapped.repeating('ListAgentFullName', properCase)
  const firstName = mapped.repeating('ListAgentFirstName', properCase)
  const lastName = mapped.repeating('ListAgentLastName', properCase)
  const agentEmail = mapped.repeating(
    'ListAgentEmail',
    (text) => /[^\s<:;,]+@[^\s>;,]+/.exec(text)?.[0].toLowerCase() ?? null
  )
  const officeId = mapped.repeating('ListOfficeMlsId', readCode)
  const officeName = mapped.repeating('ListOfficeName', properCase)
  const mayDisplay = permissionReader(mapped, 'InternetEntireListingDisplayYN')
  const mayDisplayAddress = permissionReader(mapped, 'InternetAddressDisplayYN')
  const dayFirst = isDayFirst(mapped, ['ModificationTimestamp'])
  const modifiedAt = mapped.value('ModificationTimestamp', (text) => readMoment(text, dayFirst))

  return ({ cells, problem }, position) => {
    const problems: Problem[] = []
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
    record.identity = identityOf(record)
    // The other messages are dropped, because in a misaligned row they could quote private values.
    if (problem) problems.splice(0, Infinity, { code: 'bad_row', message: problem })
    addGaps(record)
    return record
  }
}
