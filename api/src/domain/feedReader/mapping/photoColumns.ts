import { toColumnWords } from './columnWords'

const LARGE = /^(large|full|original|hi|high|res)$/
const SMALL = /^(thumb|thumbnail|small|medium|med|low)$/
const MAIN_PHOTO = /^(primary|main|cover|hero|first|featured|default)$/
const SMALLEST_PIXEL_SIZE = 150

const parseLastNumber = (column: string): number => Number(/(\d+)\D*$/.exec(column)?.[1] ?? 0)

/** Estimates the image size from the column's name. A name with no size counts as the original. */
function estimatePhotoSize(column: string): number {
  const { own, parents } = toColumnWords(column)
  const words = [...parents, ...own]
  if (words.some((word) => SMALL.test(word))) return 1
  if (words.some((word) => LARGE.test(word))) return 1e6
  return parseLastNumber(column) >= SMALLEST_PIXEL_SIZE ? parseLastNumber(column) : 1e5
}

/** Returns the same key for columns that hold the same photo in different sizes. */
function toPhotoKey(column: string): string {
  const { own, parents } = toColumnWords(column)
  const position = parseLastNumber(column) < SMALLEST_PIXEL_SIZE ? parseLastNumber(column) : 0
  const words = [...parents, ...own].filter(
    (word) =>
      !LARGE.test(word) &&
      !SMALL.test(word) &&
      !/^(\d+|url|photo|size|path|responsive|jpeg|webp)$/.test(word)
  )
  return `${words.join(' ')} ${position}`
}

const isMainPhoto = (column: string): boolean => {
  const { own, parents } = toColumnWords(column)
  return [...parents, ...own].some((word) => MAIN_PHOTO.test(word))
}

const comparePhotoColumns = (one: string, other: string): number =>
  +isMainPhoto(other) - +isMainPhoto(one) || one.localeCompare(other, 'en', { numeric: true })

/** Chooses the largest size of each photo, with the main photo first. */
export function choosePhotoColumns<Guess extends { column: string }>(guesses: Guess[]): Guess[] {
  const best = new Map<string, Guess>()
  for (const guess of guesses) {
    const family = toPhotoKey(guess.column)
    const rival = best.get(family)
    if (!rival || estimatePhotoSize(guess.column) > estimatePhotoSize(rival.column))
      best.set(family, guess)
  }
  const all = [...best.values()]
  const fullSize = all.filter(({ column }) => estimatePhotoSize(column) > 1)
  return (fullSize.length ? fullSize : all).sort((a, b) => comparePhotoColumns(a.column, b.column))
}

/** Returns the columns in the same numbered series, such as "Photo 1" and "Photo 2". */
export function findColumnSeries(column: string, columns: string[]): string[] {
  if (parseLastNumber(column) >= SMALLEST_PIXEL_SIZE) return [column]
  const stem = (name: string): string => name.replace(/\d+/g, '')
  const isNameless = /^Column \d+$/.test(column)
  return columns
    .filter((name) => (isNameless ? name === column : stem(name) === stem(column)))
    .sort(comparePhotoColumns)
}
