import type { ListingStatus } from '../listingRecord'

type ParsedStatus = { status: ListingStatus; isSure: boolean }

const CODES: Record<ListingStatus, string> = {
  active: 'a act actv new n pcg pchg pc bom ext rac ract dft avail av current live fs fsbo',
  pending: 'p pnd pen pend pndg ps u uc uag ucb auc ctg ctgt cont con ccbs op sc sce lc bu backup',
  closed: 's sld cls clsd clo closd cl rnt rntd lsd',
  coming_soon: 'cso csn',
  off_market: 'w wd wdn wth with x e exp expd t tom toms temp can canc cncl ter sus h del i',
  other: '',
}
// Boards disagree about these: "C" is closed, canceled or contingent, and "CS" may be a closed sale.
const AMBIGUOUS_CODES: Partial<Record<ListingStatus, string>> = {
  pending: 'ac b k',
  closed: 'c l r',
  coming_soon: 'cs',
}

/** The order matters: "Active Under Contract" is pending, and "Not for sale" is off the market. */
const PHRASES: [RegExp, ListingStatus][] = [
  [/comingsoon|pre(on)?market|premls/, 'coming_soon'],
  [/backon(the)?market|fellthrough|nocontingen/, 'active'],
  [
    /pending|conting|contract|conditional|underagreement|underoffer|option|backup|kickout|attorneyreview|accept|escrow|firstright|deposit/,
    'pending',
  ],
  [/sold|closed|leased|rented|settled|pastsale/, 'closed'],
  [
    /withdr|expir|cancel|terminat|suspend|off(the)?market|hold|inactive|delet|delist|notfor|unavail|notavail|notactive|incomplete|draft|removed/,
    'off_market',
  ],
  [
    /active|forsale|forrent|forlease|available|^new|price(change|reduc|drop|incr|decr)|reduced|extend|justlisted|onmarket|readytobuild|auction|foreclosure$|openhouse|^listed/,
    'active',
  ],
  [/^other$/, 'other'],
]

function toCodeEntries(codes: typeof AMBIGUOUS_CODES, isSure: boolean): [string, ParsedStatus][] {
  return Object.entries(codes).flatMap(([status, list]) =>
    (list.match(/\S+/g) ?? []).map((code): [string, ParsedStatus] => [
      code,
      { status: status as ListingStatus, isSure },
    ])
  )
}
const BY_CODE = new Map([...toCodeEntries(CODES, true), ...toCodeEntries(AMBIGUOUS_CODES, false)])

/** Spellings of one code share a key, under which the agent's correction is kept. */
export const toStatusKey = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '')

export function readStatus(text: string): ParsedStatus | null {
  const key = toStatusKey(text)
  const known = BY_CODE.get(key)
  if (known || text.length > 60) return known ?? null
  const status = PHRASES.find(([phrase]) => phrase.test(key))?.[1]
  if (status) return { status, isSure: true }
  // In "A-ER" the part after the hyphen is the kind of contract, or a qualifier that we cannot know.
  const leading = BY_CODE.get(/^([a-z]+) ?[-/*]/i.exec(text)?.[1].toLowerCase() ?? '')
  return leading ? { ...leading, isSure: false } : null
}
