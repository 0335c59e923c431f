// Banners are lettered with strokes, because a server may have no fonts and sharp bundles none.

export const CAP_HEIGHT = 14
const GAP = 5.5

/** Each capital as its width and an SVG path. */
const LETTERS: Record<string, [number, string]> = {
  ' ': [2, ''],
  A: [11, 'M0 14L5.5 0L11 14M1.8 9.8H9.2'],
  B: [9, 'M0 6.6H4.8A3.3 3.3 0 0 0 4.8 0H0V14H5.3A3.7 3.7 0 0 0 5.3 6.6H4'],
  C: [11, 'M11 2.2A6.5 7 0 1 0 11 11.8'],
  D: [10.5, 'M0 0V14H4A6.5 7 0 0 0 4 0Z'],
  E: [8, 'M8 0H0V14H8M0 6.8H7'],
  F: [8, 'M8 0H0V14M0 7H7'],
  G: [12, 'M11 2A6.5 7 0 1 0 12 10.8V7.6H7.5'],
  H: [10, 'M0 0V14M10 0V14M0 7H10'],
  I: [0, 'M0 0V14'],
  J: [7.5, 'M7.5 0V10.2A3.75 3.8 0 0 1 0 10.6'],
  K: [9.5, 'M0 0V14M9 0L0 9M3.2 6L9.5 14'],
  L: [7.5, 'M0 0V14H7.5'],
  M: [13, 'M0 14V0L6.5 11L13 0V14'],
  N: [10, 'M0 14V0L10 14V0'],
  O: [13, 'M6.5 0A6.5 7 0 0 0 6.5 14A6.5 7 0 0 0 6.5 0Z'],
  P: [9, 'M0 14V0H5A4 4 0 0 1 5 8H0'],
  R: [9, 'M0 14V0H5A3.9 3.9 0 0 1 5 7.8H0M4.8 7.8L9 14'],
  S: [9, 'M8.6 2C7 -1 .4 -.8 .4 3.5C.4 8 9 5.8 9 10.4C9 14.8 1.6 15.2 0 11.7'],
  T: [10, 'M0 0H10M5 0V14'],
  U: [10, 'M0 0V9A5 5 0 0 0 10 9V0'],
}

/** SVG paths that spell the words in capitals from the origin, and how wide they come out. */
export function letter(words: string): { paths: string; width: number } {
  let x = 0
  let paths = ''
  for (const character of words.toUpperCase()) {
    if (!LETTERS[character]) throw new Error(`The letter ${character} has not been drawn.`)
    const [width, path] = LETTERS[character]
    paths += `<path transform="translate(${x})" d="${path}"/>`
    x += width + GAP
  }
  return { paths, width: x - GAP }
}
