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

export function homeReader(mapped: Access): Reader<Home> {
  const bedrooms = mapped.value('BedroomsTotal', remembering(readBedrooms))
  const total = mapped.value('BathroomsTotal', remembering(readBathrooms))
  const full = mapped.value('BathroomsFull', readCount)
  const threeQuarter = mapped.value('BathroomsThreeQuarter', readCount)
  const half = mapped.value('BathroomsHalf', readCount)
  const rooms = mapped.repeating('BedroomsAndBathrooms', splitRooms)
  const totalWords = wordsOf(mapped.namesOf('BathroomsTotal')[0] ?? '').own
  const totalHasHalves = totalWords.includes('total') && !totalWords.includes('decimal')

  const units = mapped.text('LivingAreaUnits')
  const areaName = (mapped.namesOf('LivingArea')[0] ?? '').replaceAll('_', ' ')
  const area = mapped.value('LivingArea', (text, cells) =>
    readSquareFeet(text, units(cells) || areaName)
  )
  const acres = mapped.value('LotSizeAcres', (text) => within(readDecimal(text), 0, 1e7) || null)
  const lotFeet = mapped.value('LotSizeSquareFeet', (text) => within(readAmount(text), 1, 1e11))
  const year = mapped.value('YearBuilt', readYear)
  const subtype = mapped.repeating('PropertySubType', readKind)
  const type = mapped.repeating('PropertyType', readKind)
  const features = FEATURE_FIELDS.filter(([, field]) => mapped.namesOf(field).length).map(
    ([feature, field]) => ({ feature, isPresent: mapped.repeating(field, hasFeature) })
  )
  const district = mapped.repeating('HighSchoolDistrict', readName)
  const subdivision = mapped.repeating('SubdivisionName', readName)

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
