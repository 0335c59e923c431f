const MEANINGS: Record<number, string> = {
  11200: 'Twilio could not fetch the photo',
  12300: 'Twilio did not accept the type of the photo',
  20003: 'Twilio refused the account SID or auth token',
  20404: 'Twilio does not know this account or sender',
  20429: 'Twilio is getting too many requests',
  20500: 'Twilio had a fault',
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

/** A few plain words without a full stop, so that they also serve as a chart's label. */
export const explainErrorCode = (code: number): string => MEANINGS[code] ?? `Twilio error ${code}`

export const BAD_CREDENTIALS = 20003
export const OPTED_OUT = 21610
export const QUEUE_FULL = [21611, 30001]
export const WORTH_A_RESEND = [30003, 30008]
export const DEAD_NUMBER = [30005, 30006]
export const PHOTO_REFUSED = [11200, 12300, 21620]
export const NOT_TEXTABLE = [21211, 21612, 21614]
export const ACCOUNT_BLOCKED = [BAD_CREDENTIALS, 30002]

/** Until a person mends these, every text from the sender would fail the same way. */
export const SENDER_BLOCKED = [...ACCOUNT_BLOCKED, 30032, 30034]
