import type { HomeFeature, ListingRecord } from '../listingRecord'
import { toColumnWords } from '../mapping/columnWords'
import type { FeedField } from '../mapping/fields/allFields'
import {
  readAmount,
  readDecimal,
  readSquareFeet,
  readYear,
  roundTo,
  SQUARE_FEET_PER_ACRE,
  keepIfInRange,
} from '../values/numbers'
import { hasFeature, readPropertyKind } from '../values/propertyKinds'
import { countBathrooms, readBathrooms, readBedrooms, readCount, splitRooms } from '../values/rooms'
import { toProperCase } from '../values/text'

import { type MappedColumns, type CellReader, memoizeByText } from './mappedColumns'

type HomeValues = Pick<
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

const FEATURE_FIELDS: [HomeFeature, FeedField][] = [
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
  return isNoName ? null : toProperCase(name)
}

export function createHomeReader(mapped: MappedColumns): CellReader<HomeValues> {
  const bedrooms = mapped.value('BedroomsTotal', memoizeByText(readBedrooms))
  const total = mapped.value('BathroomsTotal', memoizeByText(readBathrooms))
  const full = mapped.value('BathroomsFull', readCount)
  const threeQuarter = mapped.value('BathroomsThreeQuarter', readCount)
  const half = mapped.value('BathroomsHalf', readCount)
  const rooms = mapped.cached('BedroomsAndBathrooms', splitRooms)
  const totalWords = toColumnWords(mapped.columnNames('BathroomsTotal')[0] ?? '').own
  const totalHasHalves = totalWords.includes('total') && !totalWords.includes('decimal')

  const units = mapped.text('LivingAreaUnits')
  const areaName = (mapped.columnNames('LivingArea')[0] ?? '').replaceAll('_', ' ')
  const area = mapped.value('LivingArea', (text, cells) =>
    readSquareFeet(text, units(cells) || areaName)
  )
  const acres = mapped.value(
    'LotSizeAcres',
    (text) => keepIfInRange(readDecimal(text), 0, 1e7) || null
  )
  const lotFeet = mapped.value('LotSizeSquareFeet', (text) =>
    keepIfInRange(readAmount(text), 1, 1e11)
  )
  const year = mapped.value('YearBuilt', readYear)
  const subtype = mapped.cached('PropertySubType', readPropertyKind)
  const type = mapped.cached('PropertyType', readPropertyKind)
  const features = FEATURE_FIELDS.filter(([, field]) => mapped.columnNames(field).length).map(
    ([feature, field]) => ({ feature, isPresent: mapped.cached(field, hasFeature) })
  )
  const district = mapped.cached('HighSchoolDistrict', readName)
  const subdivision = mapped.cached('SubdivisionName', readName)

  return (cells, problems) => ({
    bedrooms: bedrooms(cells, problems) ?? rooms(cells)?.bedrooms ?? null,
    bathrooms: countBathrooms({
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
