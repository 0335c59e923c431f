import { readPostalCode, STREET_SUFFIX } from '../values/address'
import { readTimestamp } from '../values/dates'
import {
  readAmount,
  readIdentifier,
  readDecimal,
  readPrice,
  readYear,
  keepIfInRange,
} from '../values/numbers'
import { IMAGE_FILE, readPhotoUrls } from '../values/photoUrls'
import { readBathrooms, readBedrooms } from '../values/rooms'
import { toStateCode } from '../values/states'
import { readStatus } from '../values/status'
import { readFlag } from '../values/text'

/** Scores how well a column's non-empty values suit a field, from 0 to 1. */
export type ValueScorer = (values: string[]) => number

export const scoreMatching =
  (test: RegExp | ((value: string) => unknown)): ValueScorer =>
  (values) => {
    const passes = test instanceof RegExp ? (value: string) => test.test(value) : test
    return (
      values.map(passes).filter((result) => result !== null && result !== false).length /
      values.length
    )
  }

const isNumberLike = (value: string): boolean =>
  value.length < 40 && !/^https?:|^\d{4}-\d\d-\d\d|^\d+\/\d+\/\d+/.test(value)
export const scoreInRange = (min: number, max: number, read = readDecimal): ValueScorer =>
  scoreMatching((value) => isNumberLike(value) && keepIfInRange(read(value), min, max))

const scoreUniqueness: ValueScorer = (values) => new Set(values).size / values.length
const isRowNumber = (values: string[]): boolean =>
  values.length > 1 &&
  Number(values[0]) <= 1 &&
  values.every((value, row) => Number(value) === Number(values[0]) + row)
const NUMBERED_STREET = /^\d+[\w/-]*,? +\S*\p{L}|^\d+ .*\p{L}/u
const WHOLE_STREET = new RegExp(`^\\d+\\w? .{2,40} (${STREET_SUFFIX})\\b.{0,60}$`, 'i')

function scoreMlsNumbers(values: string[]): number {
  if (isRowNumber(values)) return 0.3
  // The same value throughout is the board's code.
  if (values.length > 2 && new Set(values).size === 1) return 0
  const codes = values.map(readIdentifier)
  // Long runs of digits are more often a web site's own key.
  const brevity = 1 - scoreMatching(/^\d{9,}$/)(codes) * 0.2
  return (
    scoreMatching(/^(?=.*\d)[\w #+.-]{1,22}$/)(codes) *
    brevity *
    Math.min(1, scoreUniqueness(values) * 2)
  )
}

export const scorers = {
  anything: () => 1,
  key: (values) => (isRowNumber(values) ? 0 : Math.min(1, scoreUniqueness(values) * 2)),
  mlsNumber: scoreMlsNumbers,
  status: (values) => Math.max(0.15, scoreMatching(readStatus)(values)),
  price: scoreMatching(
    (value) =>
      isNumberLike(value) &&
      (keepIfInRange(readPrice(value), 100, Infinity) ?? /^\$?0(\.0+)?$/.test(value))
  ),
  words: scoreMatching(/^(?!https?:|true$|false$).*\p{L}{2}/u),
  address: (values) =>
    0.7 * scoreMatching(NUMBERED_STREET)(values) +
    0.3 * scoreMatching(/^(?!http).*\p{L} .*\S/u)(values),
  streetName: (values) =>
    scoreMatching(/[\p{L}\d]/u)(values) - scoreMatching(NUMBERED_STREET)(values) * 0.6,
  streetNumber: scoreMatching((value) => /^[a-z]?\d[\w/ -]{0,9}$/i.test(readIdentifier(value))),
  direction: scoreMatching(/^([nsew]|[ns]\.?[ew]|(north|south)? ?(east|west)?)\.?$/i),
  short: scoreMatching(/^.{1,16}$/),
  state: scoreMatching((value) => toStateCode(value) ?? /^(NSW|VIC|QLD|TAS|SA)$/i.test(value)),
  postalCode: scoreMatching((value) => readPostalCode(value)),
  bedrooms: scoreInRange(0, 60, readBedrooms),
  bathrooms: scoreInRange(0, 60, readBathrooms),
  area: scoreMatching(
    (value) =>
      isNumberLike(value) && (keepIfInRange(readAmount(value), 100, 1e6) ?? Number(value) === 0)
  ),
  year: scoreMatching((value) => readYear(value) ?? value === '0'),
  flag: scoreMatching((value) => readFlag(value) !== null),
  prose: (values) => 0.4 + 0.6 * scoreMatching(/\S+ \S+ \S+ \S/)(values),
  photo: scoreMatching((value) => readPhotoUrls(value).length > 0),
  timestamp: scoreMatching((value) => readTimestamp(value)),
  email: scoreMatching(/^\S+@\S+$/),
  personName: scoreMatching(/^(?!http)[^\d@]+$/),
} satisfies Record<string, ValueScorer>

/** These stricter scorers recognize a column whose name does not help. */
export const strictScorers = {
  status: (values) =>
    scoreMatching(toStateCode)(values) > 0.5 || scorers.flag(values) > 0.5
      ? 0
      : scoreMatching(readStatus)(values),
  price: scoreMatching(
    (value) =>
      /^\$? ?[\d,.]+$/.test(value) &&
      (readPrice(value) ?? 0) >= 20_000 &&
      (readPrice(value) ?? 0) % 50 === 0
  ),
  address: scoreMatching(WHOLE_STREET),
  state: scoreMatching((value) => value.length === 2 && toStateCode(value)),
  postalCode: (values) =>
    new Set(values.map((value) => value.slice(0, 2))).size > 3
      ? 0
      : scoreMatching(/^(\d{5}(-\d{4})?|[A-Z]\d[A-Z] ?\d[A-Z]\d)$/)(values) *
        (1 - scoreMatching(/00$/)(values)),
  mlsNumber: (values) =>
    scoreUniqueness(values) *
    scoreMatching(/^[A-Z]{0,4}-?\d{6,10}$/)(values) *
    (1 - scoreMatching(/00$/)(values) / 2) *
    (new Set(values.map((v) => v.length)).size <= 2 ? 1 : 0),
  photo: scoreMatching((value) => IMAGE_FILE.test(readPhotoUrls(value)[0] ?? '')),
  latitude: scoreMatching(/^[2-6]\d\.\d{4,}$/),
  longitude: scoreMatching(/^-(1[0-6]|[5-9])\d\.\d{4,}$/),
} satisfies Record<string, ValueScorer>
