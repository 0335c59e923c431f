import { detectStopRequest } from './detectStopRequest'

export const STOP_KEYWORDS = [
  'STOP',
  'STOPALL',
  'UNSUBSCRIBE',
  'CANCEL',
  'END',
  'QUIT',
  'REVOKE',
  'OPTOUT',
]
export const START_KEYWORDS = ['START', 'UNSTOP', 'YES']
export const HELP_KEYWORDS = ['HELP', 'INFO']

export type TextIntent = 'stop' | 'stop_in_words' | 'doubtful' | 'start' | 'help' | 'none'

/** Converts a text to upper case and trims spaces and punctuation, so " c. " becomes "C". */
export const toKeyword = (body: string): string =>
  /[\p{L}\p{N}](?:.*[\p{L}\p{N}])?/su.exec(body.normalize('NFKC').toUpperCase())?.[0] ?? ''

/** Classifies an inbound text. `optOutType` comes from Twilio and also covers custom keywords. */
export function parseIntent(
  body: string,
  optOutType: string | undefined,
  optedOut: boolean
): TextIntent {
  const word = toKeyword(body).replace(/[^\p{L}\p{N}]/gu, '')
  const type = optOutType?.toUpperCase()
  if (type === 'STOP' || STOP_KEYWORDS.includes(word)) return 'stop'
  // Unless the sender had opted out, "yes" answers a question and is not consent to marketing.
  if (word === 'YES') return optedOut ? 'start' : 'none'
  if (type === 'START' || START_KEYWORDS.includes(word)) return 'start'
  if (type === 'HELP' || HELP_KEYWORDS.includes(word)) return 'help'
  const request = detectStopRequest(body)
  if (!request) return 'none'
  return request === 'clear' ? 'stop_in_words' : 'doubtful'
}
