import { analyse } from 'chardet'
import iconv from 'iconv-lite'

// Western text has the odd accent or curly quote. Other scripts fill whole words with high bytes.
const DENSE_HIGH_BYTES = /(?:[\x80-\xff][\x40-\x7e]?){4,}/g

/** Pairs each code page with the pattern that words match when it is the right one. */
const SCRIPTS: [encoding: string, word: RegExp][] = [
  ['windows-1251', /^(?:[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+)$/],
  ['windows-1253', /^(?:[Ά-Ϋ]?[ά-ώ]+|[Ά-Ϋ]+)$/],
  ['Shift_JIS', /^[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]+$/],
  ['EUC-KR', /^[\uac00-\ud7a3]+$/],
  ['GB18030', /^[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]+$/],
]

function isForeignWord(run: string): boolean {
  const high = run.replace(/[\x40-\x7e]/g, '')
  return new Set(high).size >= 4 && high.length > run.length * 0.6
}

/** Names the code page of bytes that are not UTF-8, or null when they look Western. */
export function detectNonWesternCodePage(bytes: Buffer): string | null {
  const runs = bytes.toString('latin1').match(DENSE_HIGH_BYTES) ?? []
  const words = runs.filter(isForeignWord).slice(0, 200)
  if (words.length === 0) return null

  const sample = Buffer.from(words.join(' '), 'latin1')
  const fitting = SCRIPTS.filter(([encoding, word]) => {
    const decoded = iconv.decode(sample, encoding).split(' ')
    return decoded.filter((text) => word.test(text)).length >= decoded.length * 0.8
  }).map(([encoding]) => encoding)
  // Letter statistics only mean something once there is a paragraph or so of text.
  const ranked = sample.length > 100 ? analyse(sample).map(({ name }) => String(name)) : []
  return ranked.find((name) => fitting.includes(name)) ?? fitting[0] ?? null
}
