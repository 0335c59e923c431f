import type { Field } from '../mapping/fields'
import { wordsOf } from '../mapping/words'
import type { Feature, ListingRecord } from '../record'
import { hasFeature, readKind } from '../values/kinds'
import {
  readAmount,
  readDecimal,
  readSquareFeet,
  readYear,
  roundTo,
  SQUARE_FEET_PER_ACRE,
  within,
} from '../values/numbers'
import { bathroomsOf, readBathrooms, readBedrooms, readCount, splitRooms } from '../values/rooms'
import { properCase } from '../values/text'

import { type Access, type Reader, remembering } from './access'

type Home = Pick<
  ListingRecord,
  | 'bedrooms'
  | 'bathrooms'
  | 'livingArea'
  | 'lotAcres'
  | 'yearBuilt'
  | 'propertyKind'
  | 'features'
  | 'schoolDistrict'
  | 'subdivision'
>

const FEATURE_FIELDS: [Feature, Field][] = [
  ['waterfront', 'WaterfrontYN'],
  ['pool', 'PoolPrivateYN'],
  ['fireplace', 'FireplaceYN'],
  ['garage', 'GarageYN'],
  ['new_construction', 'NewConstructionYN'],
]

/** Drops the board's code from "27 - Houston". Returns null for placeholders such as "None". */
function readName(text: string): string | null {
  const name = text.replace(/^\d+ ?[-–] ?(?=\p{L})/u, '')
  const isNoName = /^(none|other|no|not .*|see .*|call .*|ask .*|\d*)$/i.test(name)
  return isNoName ? null : properCase(name)
}

export function homeReader(access: Access): Reader<Home> {
  const bedrooms = access.value('BedroomsTotal', remembering(readBedrooms))
  const total = access.value('BathroomsTotal', remembering(readBathrooms))
  const full = access.value('BathroomsFull', readCount)
  const threeQuarter = access.value('BathroomsThreeQuarter', readCount)
  const half = access.value('BathroomsHalf', readCount)
  const rooms = access.repeating('BedroomsAndBathrooms', splitRooms)
  const totalWords = wordsOf(access.namesOf('BathroomsTotal')[0] ?? '').own
  const totalHasHalves = totalWords.includes('total') && !totalWords.includes('decimal')

  const units = access.text('LivingAreaUnits')
  const areaName = (access.namesOf('LivingArea')[0] ?? '').replaceAll('_', ' ')
  const area = access.value('LivingArea', (text, cells) =>
    readSquareFeet(text, units(cells) || areaName)
  )
  const acres = access.value('LotSizeAcres', (text) => within(readDecimal(text), 0, 1e7) || null)
  const lotFeet = access.value('LotSizeSquareFeet', (text) => within(readAmount(text), 1, 1e11))
  const year = access.value('YearBuilt', readYear)
  const subtype = access.repeating('PropertySubType', readKind)
  const type = access.repeating('PropertyType', readKind)
  const features = FEATURE_FIELDS.filter(([, field]) => access.namesOf(field).length).map(
    ([feature, field]) => ({ feature, isPresent: access.repeating(field, hasFeature) })
  )
  const district = access.repeating('HighSchoolDistrict', readName)
  const subdivision = access.repeating('SubdivisionName', readName)

  return (cells, problems) => ({
    bedrooms: bedrooms(cells, problems) ?? rooms(cells)?.bedrooms ?? null,
    bathrooms: bathroomsOf({
      total: total(cells, problems) ?? rooms(cells)?.bathrooms ?? null,
      full: full(cells, problems),
      threeQuarter: threeQuarter(cells, problems),
      half: half(cells, problems),
      totalHasHalves,
    }),
    livingArea: area(cells, problems),
    lotAcres:
      roundTo(
        acres(cells, problems) ?? (lotFeet(cells, problems) ?? 0) / SQUARE_FEET_PER_ACRE,
        3
      ) || null,
    yearBuilt: year(cells, problems),
    propertyKind: subtype(cells) ?? type(cells),
    features: features.filter(({ isPresent }) => isPresent(cells)).map(({ feature }) => feature),
    schoolDistrict: district(cells),
    subdivision: subdivision(cells),
  })
}
