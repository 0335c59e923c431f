const LINK =
  /https?:\/\/\S+|(?<![\w@.-])(?:[a-z\d-]+\.)+(?:com|net|org|us|homes|realty)\b(?:\/\S*)?/gi
const EMOJI = /\p{Emoji_Presentation}|\uFE0F/u
const SINGLE_WEIGHT_RANGES = [
  [0x0000, 0x10ff],
  [0x2000, 0x200d],
  [0x2010, 0x201f],
  [0x2032, 0x2037],
]

const SHORT_LINK = 'https://t.co/0123456789'

function getCharacterWeight(character: string): number {
  const point = character.codePointAt(0) ?? 0
  return SINGLE_WEIGHT_RANGES.some(([first, last]) => point >= first && point <= last) ? 1 : 2
}

/** Counts by X's rules and not with the product's counter, so that each checks the other. */
export function countWeightedLength(text: string): number {
  return [...new Intl.Segmenter().segment(text.normalize().replace(LINK, SHORT_LINK))]
    .flatMap(({ segment }) => (EMOJI.test(segment) ? 2 : [...segment].map(getCharacterWeight)))
    .reduce((sum, weight) => sum + weight, 0)
}

/** Shortens links, escapes markup and adds a link for the images, as X's API does. */
export const toApiText = (text: string, hasImages: boolean): string =>
  text
    .replace(LINK, SHORT_LINK)
    .replace(/&/g, '&amp;')
    .replace(/</g, '&lt;')
    .replace(/>/g, '&gt;') + (hasImages ? ` ${SHORT_LINK}` : '')
