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
export function normaliser(access: Access): Normaliser {
  const key = access.value('ListingKey', readId)
  const mlsId = access.value('ListingId', readId)
  const sale = saleReader(access)
  const place = placeReader(access)
  const home = homeReader(access)
  const remarks = remarksReader(access)
  const photos = photosReader(access)
  const openHouses = openHousesReader(access)
  const agentId = access.repeating('ListAgentMlsId', readCode)
  const agentName = access.repeating('ListAgentFullName', properCase)
  const firstName = access.repeating('ListAgentFirstName', properCase)
  const lastName = access.repeating('ListAgentLastName', properCase)
  const agentEmail = access.repeating(
    'ListAgentEmail',
    (text) => /[^\s<:;,]+@[^\s>;,]+/.exec(text)?.[0].toLowerCase() ?? null
  )
  const officeId = access.repeating('ListOfficeMlsId', readCode)
  const officeName = access.repeating('ListOfficeName', properCase)
  const mayDisplay = permissionReader(access, 'InternetEntireListingDisplayYN')
  const mayDisplayAddress = permissionReader(access, 'InternetAddressDisplayYN')
  const dayFirst = isDayFirst(access, ['ModificationTimestamp'])
  const modifiedAt = access.value('ModificationTimestamp', (text) => readMoment(text, dayFirst))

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
