const DESCRIPTIONS: Record<number, string> = {
  11200: 'Twilio could not fetch the photo',
  12300: 'Twilio did not accept the type of the photo',
  20003: 'Twilio refused the account SID or auth token',
  20404: 'Twilio does not know this account or sender',
  20429: 'Twilio is getting too many requests',
  20500: 'Twilio had an internal error',
  20503: 'Twilio is unavailable',
  21211: 'Not a valid phone number',
  21212: 'The sending number is not valid',
  21408: 'Texting this country is turned off in the Twilio console',
  21602: 'The text is empty',
  21604: 'The text has no recipient',
  21606: 'The sending number is not on this Twilio account, or cannot send texts',
  21608: 'A Twilio trial account can text only verified numbers',
  21610: 'Opted out: this person replied STOP',
  21611: "The sender's queue at Twilio is full",
  21612: 'Twilio has no route to this number',
  21614: 'Not a mobile number: cannot receive texts',
  21617: 'The text is longer than 1,600 characters',
  21620: 'Twilio cannot reach the address of the photo',
  30001: "The sender's queue at Twilio overflowed",
  30002: 'The Twilio account is suspended',
  30003: 'The phone is off or out of reach',
  30004: 'Blocked by the recipient or their carrier',
  30005: 'Unknown number: it may no longer exist',
  30006: 'Landline: cannot receive texts',
  30007: 'The carrier filtered it as spam',
  30008: 'The carrier gave no reason',
  30011: 'This phone cannot receive photos',
  30019: 'Too large for the carrier',
  30032: 'The toll-free sending number is not verified',
  30034: 'The sending number is not registered for A2P 10DLC',
  30036: "It waited too long in Twilio's queue",
  30450: 'Twilio blocked it as suspected SMS pumping',
  30610: "Twilio blocked it because of the recipient's quiet hours",
}

/** Describes an error code in a few words without a period, so that it can also label a chart. */
export const describeTwilioError = (code: number): string =>
  DESCRIPTIONS[code] ?? `Twilio error ${code}`

export const BAD_CREDENTIALS_CODE = 20003

/** Names the errors that the domain acts on, so that only this file knows their numbers. */
const CODES_BY_MEANING = {
  bad_credentials: [BAD_CREDENTIALS_CODE],
  account_suspended: [30002],
  toll_free_unverified: [30032],
  not_registered: [30034],
  opted_out: [21610],
  queue_full: [21611, 30001],
  temporary: [30003, 30008],
  dead_number: [30005, 30006],
  not_textable: [21211, 21612, 21614],
  photo_rejected: [11200, 12300, 21620],
}

type ErrorMeaning = keyof typeof CODES_BY_MEANING

const ACCOUNT_PROBLEMS = ['bad_credentials', 'account_suspended'] as const
const SENDER_PROBLEMS = [...ACCOUNT_PROBLEMS, 'toll_free_unverified', 'not_registered'] as const

export type SenderProblem = (typeof SENDER_PROBLEMS)[number]

export const isTwilioError = (code: number | null, ...meanings: ErrorMeaning[]): boolean =>
  meanings.some((meaning) => CODES_BY_MEANING[meaning].includes(code ?? 0))

export const findSenderProblem = (code: number): SenderProblem | undefined =>
  SENDER_PROBLEMS.find((problem) => isTwilioError(code, problem))

/** Returns true if every text from the sender will fail this way until a person fixes it. */
export const isSenderProblem = (code: number): boolean => isTwilioError(code, ...SENDER_PROBLEMS)

/** Returns true if the problem affects every sender on the account. */
export const isAccountProblem = (code: number): boolean => isTwilioError(code, ...ACCOUNT_PROBLEMS)
