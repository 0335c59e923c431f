import { wordSet } from './vocabulary'
import { wordsOf } from './words'

// These match even inside words that cannot be split, such as "LRPRIVATEREMARKS33".
const ALWAYS =
  /confidential|lock_?box|showing|instruction|nonpublic|combination|commission|compensation|keybox|keysafe|alarm|password/i
const PERSON = wordSet('owner seller occupant tenant landlord')
const FREE_TEXT = wordSet('remark comment description note')
const INSIDERS = wordSet('private agent office broker internal non mls staff admin financial only')
const SECURED = wordSet('gate access door entry lock security garage key')
const NOT_PERSONAL = wordSet('yn flag pay type financing finance')

/** Returns true if a column may hold private data. Such a column is never read. */
export function isPrivate(name: string): boolean {
  const { own, parents } = wordsOf(name)
  const words = [...parents, ...own]
  const has = (set: Set<string>): boolean => words.some((word) => set.has(word))
  const isDisplayFlag = words.some((word) => /^(internet|display|opt)$/.test(word))
  if (ALWAYS.test(name) || ALWAYS.test(words.join(''))) return true
  if (has(PERSON) && !has(NOT_PERSONAL) && !isDisplayFlag) return true
  if (has(SECURED) && words.some((word) => /^(code|combo|pin)$/.test(word))) return true
  if (/priv(ate)?.?(rem|note|comm)/i.test(name) || parents.includes('private')) return true
  if (!has(FREE_TEXT) || words.includes('pool')) return false
  const ownWords = new Set(
    [...own, ...parents.slice(-1)].filter((word) => word !== 'mls' || own.includes(word))
  )
  const isForInsiders = [...ownWords].some(
    (word) => INSIDERS.has(word) && (word !== 'mls' || own.includes('only'))
  )
  return isForInsiders || (words.includes('note') && !words.includes('public'))
}
