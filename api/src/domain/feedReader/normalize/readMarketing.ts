import { LIST_SEPARATOR } from '../formats/rawFeed'
import type { FeedOpenHouse } from '../listingRecord'
import { toColumnWords } from '../mapping/columnWords'
import type { FeedField } from '../mapping/fields/allFields'
import { sampleColumnValues } from '../mapping/inferColumns'
import { readOpenHouse, hasDayFirstDate } from '../values/dates'
import { MAX_PHOTO_URLS, selectPublicPhotos } from '../values/photoUrls'
import { toPublicRemarks } from '../values/publicRemarks'
import { readFlag } from '../values/text'

import {
  type MappedColumns,
  readFirstText,
  type CellGetter,
  type CellReader,
} from './mappedColumns'

const OPT_OUT_WORD = /^(out|hide|suppress|undisclosed|exclude)$/
const NOT_PUBLIC = /cancel|delet|ended|broker|agent|private|office|caravan|realtor/i

/** Reads a display permission. Any one of the field's columns can deny it. */
export function createPermissionReader(
  mapped: MappedColumns,
  field: FeedField
): CellGetter<boolean> {
  const flags = mapped.columnNames(field).map((name) => ({
    index: mapped.columns.indexOf(name),
    isOptOut: toColumnWords(name).own.some((word) => OPT_OUT_WORD.test(word)),
  }))
  const byDefault = readFlag(mapped.corrections.defaults[field] ?? '') ?? true
  return (cells) => {
    let isAllowed = byDefault
    for (const { index, isOptOut } of flags) {
      const flag = readFlag(readFirstText(cells[index] ?? ''))
      if (flag === isOptOut) return false
      isAllowed ||= flag !== null
    }
    return isAllowed
  }
}

export function createRemarksReader(mapped: MappedColumns): CellGetter<string | null> {
  const [index] = mapped.columnIndexes('PublicRemarks')
  return (cells) => (cells[index] ? toPublicRemarks(cells[index]) : null)
}

export function createPhotosReader(mapped: MappedColumns): CellGetter<string[]> {
  const sources = mapped.columnNames('MediaURL').map((name) => ({
    urls: mapped.columns.indexOf(name),
    order: mapped.findSibling(name, /^(media|display|sort)?_?(order|sequence|position)(number)?$/i),
    preferred: mapped.findSibling(name, /^(is_?)?(preferred|primary|main)(photo)?(yn)?$/i),
    category:
      mapped.findSibling(name, /^(media_?)?category$/i) + 1 ||
      mapped.findSibling(name, /^(media_?)?type$/i) + 1,
    permission: mapped.findSibling(name, /^(permissions?|privacy)$/i),
  }))
  return (cells) => {
    const photos = new Set<string>()
    for (const source of sources) {
      const urls = cells[source.urls]
      if (!urls) continue
      const found = selectPublicPhotos({
        urls,
        order: cells[source.order],
        preferred: cells[source.preferred],
        category: cells[source.category - 1],
        permission: cells[source.permission],
      })
      for (const photo of found) if (photos.size < MAX_PHOTO_URLS) photos.add(photo)
    }
    return [...photos]
  }
}

export const hasDayFirstColumn = (mapped: MappedColumns, fields: FeedField[]): boolean =>
  fields
    .flatMap((field) => mapped.columnIndexes(field))
    .some((index) => hasDayFirstDate(sampleColumnValues(mapped.sampleRows, index)))

export function createOpenHousesReader(mapped: MappedColumns): CellReader<FeedOpenHouse[]> {
  const fields: FeedField[] = ['OpenHouseDate', 'OpenHouseStartTime', 'OpenHouseEndTime']
  const [date, start, end] = fields.map((field) => mapped.columnIndexes(field)[0] ?? -1)
  const name = mapped.columns[date] ?? mapped.columns[start] ?? ''
  const qualifiers = [/status$/i, /type$/i].map((pattern) => mapped.findSibling(name, pattern))
  const dayFirst = hasDayFirstColumn(mapped, [...fields, 'ModificationTimestamp'])

  return (cells, problems) => {
    if (!cells[date] && !cells[start]) return []
    const [dates, starts, ends, statuses, types] = [date, start, end, ...qualifiers].map(
      (index) => cells[index]?.split(LIST_SEPARATOR).map(readFirstText) ?? []
    )
    return (dates.length > starts.length ? dates : starts).flatMap((_, item) => {
      const [day = '', from = '', until = ''] = [dates[item], starts[item], ends[item]]
      if (!/\d/.test(day + from) || NOT_PUBLIC.test(`${statuses[item]} ${types[item]}`)) return []
      const openHouse = readOpenHouse(day, from, until, dayFirst)
      if (openHouse) return [openHouse]
      const message = `The open house "${`${day} ${from}`.trim().slice(0, 40)}" lacks a clear date or time.`
      problems.push({ code: 'bad_value', message })
      return []
    })
  }
}
