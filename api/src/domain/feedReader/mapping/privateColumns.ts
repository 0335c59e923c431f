import { toColumnWords } from './columnWords'
import { toWordSet } from './vocabulary'

// These match even inside words that cannot be split, such as "LRPRIVATEREMARKS33".
const ALWAYS_PRIVATE =
  /confidential|lock_?box|showing|instruction|nonpublic|combination|commission|compensation|keybox|keysafe|alarm|password/i
const PERSON_WORDS = toWordSet('owner seller occupant tenant landlord')
const FREE_TEXT_WORDS = toWordSet('remark comment description note')
const INTERNAL_WORDS = toWordSet(
  'private agent office broker internal non mls staff admin financial only'
)
const LOCK_WORDS = toWordSet('gate access door entry lock security garage key')
const NOT_PERSONAL_WORDS = toWordSet('yn flag pay type financing finance')

/** Returns true if a column may hold private data. Such a column is never read. */
export function isPrivateColumn(name: string): boolean {
  const { own, parents } = toColumnWords(name)
  const words = [...parents, ...own]
  const has = (set: Set<string>): boolean => words.some((word) => set.has(word))
  const isDisplayFlag = words.some((word) => /^(internet|display|opt)$/.test(word))
  if (ALWAYS_PRIVATE.test(name) || ALWAYS_PRIVATE.test(words.join(''))) return true
  if (has(PERSON_WORDS) && !has(NOT_PERSONAL_WORDS) && !isDisplayFlag) return true
  if (has(LOCK_WORDS) && words.some((word) => /^(code|combo|pin)$/.test(word))) return true
  if (/priv(ate)?.?(rem|note|comm)/i.test(name) || parents.includes('private')) return true
  if (!has(FREE_TEXT_WORDS) || words.includes('pool')) return false
  const ownWords = new Set(
    [...own, ...parents.slice(-1)].filter((word) => word !== 'mls' || own.includes(word))
  )
  const isForInsiders = [...ownWords].some(
    (word) => INTERNAL_WORDS.has(word) && (word !== 'mls' || own.includes('only'))
  )
  return isForInsiders || (words.includes('note') && !words.includes('public'))
}
