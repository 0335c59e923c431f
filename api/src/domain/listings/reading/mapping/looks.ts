import { readPostalCode, STREET_SUFFIX } from '../values/address'
import { readMoment } from '../values/dates'
import { readAmount, readCode, readDecimal, readPrice, readYear, within } from '../values/numbers'
import { IMAGE_FILE, photoAddresses } from '../values/photos'
import { stateCode } from '../values/regions'
import { readBathrooms, readBedrooms } from '../values/rooms'
import { readStatus } from '../values/status'
import { readFlag } from '../values/text'

/** Scores how well a column's non-empty values suit a field, from 0 to 1. */
export type Look = (values: string[]) => number

export const share =
  (test: RegExp | ((value: string) => unknown)): Look =>
  (values) => {
    const passes = test instanceof RegExp ? (value: string) => test.test(value) : test
    return (
      values.map(passes).filter((result) => result !== null && result !== false).length /
      values.length
    )
  }

const isFigure = (value: string): boolean =>
  value.length < 40 && !/^https?:|^\d{4}-\d\d-\d\d|^\d+\/\d+\/\d+/.test(value)
export const between = (min: number, max: number, read = readDecimal): Look =>
  share((value) => isFigure(value) && within(read(value), min, max))

const variety: Look = (values) => new Set(values).size / values.length
const isRowNumber = (values: string[]): boolean =>
  values.length > 1 &&
  Number(values[0]) <= 1 &&
  values.every((value, row) => Number(value) === Number(values[0]) + row)
const NUMBERED_STREET = /^\d+[\w/-]*,? +\S*\p{L}|^\d+ .*\p{L}/u
const WHOLE_STREET = new RegExp(`^\\d+\\w? .{2,40} (${STREET_SUFFIX})\\b.{0,60}$`, 'i')

function mlsNumber(values: string[]): number {
  if (isRowNumber(values)) return 0.3
  // The same value throughout is the board's code.
  if (values.length > 2 && new Set(values).size === 1) return 0
  const codes = values.map(readCode)
  // Long runs of digits are more often a web site's own key.
  const brevity = 1 - share(/^\d{9,}$/)(codes) * 0.2
  return share(/^(?=.*\d)[\w #+.-]{1,22}$/)(codes) * brevity * Math.min(1, variety(values) * 2)
}

export const looks = {
  anything: () => 1,
  key: (values) => (isRowNumber(values) ? 0 : Math.min(1, variety(values) * 2)),
  mlsNumber,
  status: (values) => Math.max(0.15, share(readStatus)(values)),
  price: share(
    (value) =>
      isFigure(value) && (within(readPrice(value), 100, Infinity) ?? /^\$?0(\.0+)?$/.test(value))
  ),
  words: share(/^(?!https?:|true$|false$).*\p{L}{2}/u),
  address: (values) =>
    0.7 * share(NUMBERED_STREET)(values) + 0.3 * share(/^(?!http).*\p{L} .*\S/u)(values),
  streetName: (values) => share(/[\p{L}\d]/u)(values) - share(NUMBERED_STREET)(values) * 0.6,
  streetNumber: share((value) => /^[a-z]?\d[\w/ -]{0,9}$/i.test(readCode(value))),
  direction: share(/^([nsew]|[ns]\.?[ew]|(north|south)? ?(east|west)?)\.?$/i),
  short: share(/^.{1,16}$/),
  state: share((value) => stateCode(value) ?? /^(NSW|VIC|QLD|TAS|SA)$/i.test(value)),
  postalCode: share((value) => readPostalCode(value)),
  bedrooms: between(0, 60, readBedrooms),
  bathrooms: between(0, 60, readBathrooms),
  area: share(
    (value) => isFigure(value) && (within(readAmount(value), 100, 1e6) ?? Number(value) === 0)
  ),
  year: share((value) => readYear(value) ?? value === '0'),
  flag: share((value) => readFlag(value) !== null),
  prose: (values) => 0.4 + 0.6 * share(/\S+ \S+ \S+ \S/)(values),
  photo: share((value) => photoAddresses(value).length > 0),
  timestamp: share((value) => readMoment(value)),
  email: share(/^\S+@\S+$/),
  personName: share(/^(?!http)[^\d@]+$/),
} satisfies Record<string, Look>

/** These stricter scorers recognize a column whose name does not help. */
export const signs = {
  status: (values) =>
    share(stateCode)(values) > 0.5 || looks.flag(values) > 0.5 ? 0 : share(readStatus)(values),
  price: share(
    (value) =>
      /^\$? ?[\d,.]+$/.test(value) &&
      (readPrice(value) ?? 0) >= 20_000 &&
      (readPrice(value) ?? 0) % 50 === 0
  ),
  address: share(WHOLE_STREET),
  state: share((value) => value.length === 2 && stateCode(value)),
  postalCode: (values) =>
    new Set(values.map((value) => value.slice(0, 2))).size > 3
      ? 0
      : share(/^(\d{5}(-\d{4})?|[A-Z]\d[A-Z] ?\d[A-Z]\d)$/)(values) * (1 - share(/00$/)(values)),
  mlsNumber: (values) =>
    variety(values) *
    share(/^[A-Z]{0,4}-?\d{6,10}$/)(values) *
    (1 - share(/00$/)(values) / 2) *
    (new Set(values.map((v) => v.length)).size <= 2 ? 1 : 0),
  photo: share((value) => IMAGE_FILE.test(photoAddresses(value)[0] ?? '')),
  latitude: share(/^[2-6]\d\.\d{4,}$/),
  longitude: share(/^-(1[0-6]|[5-9])\d\.\d{4,}$/),
} satisfies Record<string, Look>
