import { readStopRequest } from './stopRequests'

export const STOP_WORDS = [
  'STOP',
  'STOPALL',
  'UNSUBSCRIBE',
  'CANCEL',
  'END',
  'QUIT',
  'REVOKE',
  'OPTOUT',
]
export const START_WORDS = ['START', 'UNSTOP', 'YES']
export const HELP_WORDS = ['HELP', 'INFO']

export type Intent = 'stop' | 'stop_in_words' | 'doubtful' | 'start' | 'help' | 'none'

/** Converts a text to upper case and trims spaces and punctuation, so " c. " becomes "C". */
export const keywordOf = (body: string): string =>
  /[\p{L}\p{N}](?:.*[\p{L}\p{N}])?/su.exec(body.normalize('NFKC').toUpperCase())?.[0] ?? ''

/** Classifies an inbound text. `optOutType` comes from Twilio and also covers custom keywords. */
export function readIntent(
  body: string,
  optOutType: string | undefined,
  optedOut: boolean
): Intent {
  const word = keywordOf(body).replace(/[^\p{L}\p{N}]/gu, '')
  const type = optOutType?.toUpperCase()
  if (type === 'STOP' || STOP_WORDS.includes(word)) return 'stop'
  // Unless the sender had opted out, "yes" answers a question and is not consent to marketing.
  if (word === 'YES') return optedOut ? 'start' : 'none'
  if (type === 'START' || START_WORDS.includes(word)) return 'start'
  if (type === 'HELP' || HELP_WORDS.includes(word)) return 'help'
  const request = readStopRequest(body)
  if (!request) return 'none'
  return request === 'clear' ? 'stop_in_words' : 'doubtful'
}
