import { LIST_SEPARATOR } from '../formats/raw'
import type { Field } from '../mapping/fields'
import { valuesOf } from '../mapping/infer'
import { wordsOf } from '../mapping/words'
import type { OpenHouse } from '../record'
import { readOpenHouse, writesDayFirst } from '../values/dates'
import { MAX_PHOTOS, photosAmong } from '../values/photos'
import { publicRemarks } from '../values/remarks'
import { readFlag } from '../values/text'

import { type Access, firstText, type Getter, type Reader } from './access'

const WITHHOLDING_WORD = /^(out|hide|suppress|undisclosed|exclude)$/
const NOT_PUBLIC = /cancel|delet|ended|broker|agent|private|office|caravan|realtor/i

/** Reads a display permission. Any one of the field's columns can deny it. */
export function permissionReader(mapped: Access, field: Field): Getter<boolean> {
  const flags = mapped.namesOf(field).map((name) => ({
    index: mapped.columns.indexOf(name),
    isOptOut: wordsOf(name).own.some((word) => WITHHOLDING_WORD.test(word)),
  }))
  const byDefault = readFlag(mapped.corrections.defaults[field] ?? '') ?? true
  return (cells) => {
    let isAllowed = byDefault
    for (const { index, isOptOut } of flags) {
      const flag = readFlag(firstText(cells[index] ?? ''))
      if (flag === isOptOut) return false
      isAllowed ||= flag !== null
    }
    return isAllowed
  }
}

export function remarksReader(mapped: Access): Getter<string | null> {
  const [index] = mapped.indexesOf('PublicRemarks')
  return (cells) => (cells[index] ? publicRemarks(cells[index]) : null)
}

export function photosReader(mapped: Access): Getter<string[]> {
  const sources = mapped.namesOf('MediaURL').map((name) => ({
    urls: mapped.columns.indexOf(name),
    order: mapped.siblingOf(name, /^(media|display|sort)?_?(order|sequence|position)(number)?$/i),
    preferred: mapped.siblingOf(name, /^(is_?)?(preferred|primary|main)(photo)?(yn)?$/i),
    category:
      mapped.siblingOf(name, /^(media_?)?category$/i) + 1 ||
      mapped.siblingOf(name, /^(media_?)?type$/i) + 1,
    permission: mapped.siblingOf(name, /^(permissions?|privacy)$/i),
  }))
  return (cells) => {
    const photos = new Set<string>()
    for (const source of sources) {
      const urls = cells[source.urls]
      if (!urls) continue
      const found = photosAmong({
        urls,
        order: cells[source.order],
        preferred: cells[source.preferred],
        category: cells[source.category - 1],
        permission: cells[source.permission],
      })
      for (const photo of found) if (photos.size < MAX_PHOTOS) photos.add(photo)
    }
    return [...photos]
  }
}

export const isDayFirst = (mapped: Access, fields: Field[]): boolean =>
  fields
    .flatMap((field) => mapped.indexesOf(field))
    .some((index) => writesDayFirst(valuesOf(mapped.sampleRows, index)))

export function openHousesReader(mapped: Access): Reader<OpenHouse[]> {
  const fields: Field[] = ['OpenHouseDate', 'OpenHouseStartTime', 'OpenHouseEndTime']
  const [date, start, end] = fields.map((field) => mapped.indexesOf(field)[0] ?? -1)
  const name = mapped.columns[date] ?? mapped.columns[start] ?? ''
  const qualifiers = [/status$/i, /type$/i].map((pattern) => mapped.siblingOf(name, pattern))
  const dayFirst = isDayFirst(mapped, [...fields, 'ModificationTimestamp'])

  return (cells, problems) => {
    if (!cells[date] && !cells[start]) return []
    const [dates, starts, ends, statuses, types] = [date, start, end, ...qualifiers].map(
      (index) => cells[index]?.split(LIST_SEPARATOR).map(firstText) ?? []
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
