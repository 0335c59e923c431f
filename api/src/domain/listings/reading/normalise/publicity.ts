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
export function permissionReader(access: Access, field: Field): Getter<boolean> {
  const flags = access.namesOf(field).map((name) => ({
    index: access.columns.indexOf(name),
    forbidding: wordsOf(name).own.some((word) => WITHHOLDING_WORD.test(word)),
  }))
  const byDefault = readFlag(access.corrections.defaults[field] ?? '') ?? true
  return (cells) => {
    let isAllowed = byDefault
    for (const { index, forbidding } of flags) {
      const flag = readFlag(firstText(cells[index] ?? ''))
      if (flag === forbidding) return false
      isAllowed ||= flag !== null
    }
    return isAllowed
  }
}

export function remarksReader(access: Access): Getter<string | null> {
  const [index] = access.indexesOf('PublicRemarks')
  return (cells) => (cells[index] ? publicRemarks(cells[index]) : null)
}

export function photosReader(access: Access): Getter<string[]> {
  const sources = access.namesOf('MediaURL').map((name) => ({
    addresses: access.columns.indexOf(name),
    order: access.siblingOf(name, /^(media|display|sort)?_?(order|sequence|position)(number)?$/i),
    preferred: access.siblingOf(name, /^(is_?)?(preferred|primary|main)(photo)?(yn)?$/i),
    category:
      access.siblingOf(name, /^(media_?)?category$/i) + 1 ||
      access.siblingOf(name, /^(media_?)?type$/i) + 1,
    permission: access.siblingOf(name, /^(permissions?|privacy)$/i),
  }))
  return (cells) => {
    const photos = new Set<string>()
    for (const source of sources) {
      const addresses = cells[source.addresses]
      if (!addresses) continue
      const found = photosAmong({
        addresses,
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

export const isDayFirst = (access: Access, fields: Field[]): boolean =>
  fields
    .flatMap((field) => access.indexesOf(field))
    .some((index) => writesDayFirst(valuesOf(access.sampleRows, index)))

export function openHousesReader(access: Access): Reader<OpenHouse[]> {
  const fields: Field[] = ['OpenHouseDate', 'OpenHouseStartTime', 'OpenHouseEndTime']
  const [date, start, end] = fields.map((field) => access.indexesOf(field)[0] ?? -1)
  const name = access.columns[date] ?? access.columns[start] ?? ''
  const qualifiers = [/status$/i, /type$/i].map((pattern) => access.siblingOf(name, pattern))
  const dayFirst = isDayFirst(access, [...fields, 'ModificationTimestamp'])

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
