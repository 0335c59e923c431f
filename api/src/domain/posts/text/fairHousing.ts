export interface FairHousingMatch {
  phrase: string
  start: number
  end: number
  why: string
}

const CHILDREN = 'kids|children|child|teens|teenagers|babies'
const HOUSEHOLDS =
  'famil(?:y|ies)|couples?|singles|single (?:person|people|man|men|woman|women|professionals?)|' +
  'newlyweds|empty nesters?|retirees|seniors|adults|bachelors?|students?|professionals|' +
  `young (?:people|professional)|${CHILDREN}`
const RELIGIONS = 'christians?|catholics?|protestants?|jewish|jews|muslims?|mormons?|hindus?'
const ORIGINS =
  'whites|blacks|caucasians?|african americans?|hispanics?|latin[oa]s?|asians?|chinese|' +
  'mexicans?|immigrants?|foreigners|minorities'
const PLACES_OR_PEOPLE =
  'neighbou?rhoods?|neighbou?rs|community|area|famil(?:y|ies)|tenants?|buyers?|renters?|household'
const ONLY_OR_PREFERRED = 'only|preferred'

// Each phrase says who should live there. Words that describe the property ("family room",
// "walk-in closet", "single-family", "White Oak Lane") match only when followed or led by such a word.
const RULES: Record<string, string[]> = {
  'It can read as a preference about children or family status.': [
    `no (?:small |young )?(?:${CHILDREN}|families)`,
    `(?:${CHILDREN}) (?:are )?not (?:allowed|permitted|welcome)`,
    `(?:${HOUSEHOLDS}) (?:${ONLY_OR_PREFERRED})`,
    'adult (?:only|living|community|building)',
    `(?:perfect|ideal|great|best|suited|suitable|made|designed) for (?:an? |the |your )?` +
      `(?:(?:young|growing|small|large|married|retired|mature|working) )?(?:${HOUSEHOLDS})` +
      '(?! (?:room|gatherings?|dinners?|meals?|movie|game))',
    '(?:family|kid|child) (?:friendly|oriented)',
    '(?<!single |multi |two )family (?:neighbou?rhood|community)',
    'child free|empty nesters?|bachelor pad|married couples?|young professionals',
    'mature (?:couples?|persons?|adults?|individuals?|tenants?)',
  ],
  'It can read as a preference about religion.': [
    `(?:${RELIGIONS}) (?:${PLACES_OR_PEOPLE}|home|${ONLY_OR_PREFERRED})`,
    `(?:no|for) (?:${RELIGIONS})`,
    '(?:near|close to|next to|steps (?:to|from)|walk(?:ing distance)? to) (?:an? |the )?' +
      '(?:church(?:es)?|synagogues?|mosques?)(?! (?:st|street|rd|road|ave|avenue|hill)\\b)',
  ],
  'It can read as a preference about race, color or national origin.': [
    `(?:${ORIGINS}) (?:${PLACES_OR_PEOPLE}|${ONLY_OR_PREFERRED})`,
    `(?:white|black) (?:neighbou?rhoods?|neighbou?rs|community|families|tenants?|buyers?|${ONLY_OR_PREFERRED})`,
    `no (?:${ORIGINS})(?! drywall)`,
    '(?:ethnic|integrated|segregated|restricted|exclusive) (?:neighbou?rhood|community)',
    'english (?:speak(?:ing|ers) )?only|must speak english|citizens only',
  ],
  'It can read as excluding people with disabilities.': [
    'no (?:wheelchairs?|disabled|handicapped|(?:service|assistance|emotional support) (?:animals?|dogs?))',
    'not (?:suitable |suited )?for (?:the )?(?:disabled|handicapped|wheelchair users)',
    'able bodied|physically fit|healthy (?:persons?|people|tenants?) only',
    'must be able to (?:walk|climb|live independently)',
  ],
  'It can read as a preference about sex or sexual orientation.': [
    `(?:m[ae]n|wom[ae]n|males?|females?|ladies|gentlemen) (?:tenants? )?(?:${ONLY_OR_PREFERRED})`,
    'no (?:men|women|males|females|gays|lesbians)',
    '(?:straight|heterosexual|gay) (?:couples?|tenants?|only)',
  ],
  'Many states forbid a preference about the source of income.': [
    'no (?:section (?:8|eight)|(?:housing )?vouchers?|welfare|public assistance|ssi)',
    '(?:section (?:8|eight)|vouchers?) (?:is |are )?not (?:accepted|allowed|welcome)',
    'must be employed',
  ],
  'It can read as steering people toward or away from an area.': [
    '(?:safe|crime free|low crime) (?:neighbou?rhood|area|community)',
    'right kind of (?:people|neighbou?rs)',
  ],
}

const ANY_SEPARATOR = '[\\s\\u2010-\\u2015-]{1,3}'

const PATTERNS = Object.entries(RULES).map(([why, phrases]) => ({
  why,
  pattern: new RegExp(`\\b(?:${phrases.join('|').replaceAll(' ', ANY_SEPARATOR)})\\b`, 'gi'),
}))

/** Returns the phrases that may break fair-housing law, in order and without overlaps. */
export function findFairHousingPhrases(text: string): FairHousingMatch[] {
  const found = PATTERNS.flatMap(({ why, pattern }) =>
    [...text.matchAll(pattern)].map(({ 0: phrase, index: start }) => ({
      phrase,
      start,
      end: start + phrase.length,
      why,
    }))
  ).sort((a, b) => a.start - b.start)
  return found.filter(({ start }, index) => found.slice(0, index).every(({ end }) => end <= start))
}
