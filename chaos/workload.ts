// Plans what clients, agents, phones and the MLS do in a run. The plan depends only on the seed.
import type { Random } from './random'

export interface WorkloadSize {
  bookings: number
  textsOut: number
  textsIn: number
  /** Each listing becomes a post on four networks. */
  listings: number
}

/** One agent has a Google calendar and the other a Microsoft one. Each has two properties. */
const AGENTS = 2

interface Request {
  /** The name is also the idempotency key. */
  name: string
  phone: string
  /** The index of the web process that is called first. */
  web: number
  /** If true, the request goes to both web processes at once. */
  isSentTwice: boolean
}

export interface Booking extends Request {
  kind: 'booking'
  agent: number
  property: number
  /** The start, in hours after the first bookable hour. */
  start: number
  byEmail: boolean
  nextAction: 'cancel' | 'move' | null
  /** The hour to move the showing to. Nobody else asks for it. */
  moveTo: number
}

export type Operation =
  | Booking
  | ({ kind: 'textOut' } & Request)
  | { kind: 'textIn'; phone: string; body: string; missed: boolean }
  | { kind: 'listing'; agent: number; street: string }

const AREA_CODES = [
  201, 202, 203, 205, 206, 207, 208, 209, 210, 212, 213, 214, 215, 216, 217, 218, 219, 224, 225,
  228,
]

/** 555-0100 to 555-0199 are reserved for fiction in every area code. */
const toPhone = (index: number): string =>
  `+1${AREA_CODES[Math.floor(index / 100)]}55501${String(index % 100).padStart(2, '0')}`

/** Twilio rejects the first number at once, and the carrier rejects the others. */
const BAD_NUMBERS = ['+15005550009', '+15005550103', '+15005550107']

const BOOKINGS_PER_SLOT = 2
const HOURS_PER_SLOT = 4

const range = (length: number): number[] => Array.from({ length }, (_, index) => index)

const listSlots = ({ bookings }: WorkloadSize): number[] => range(bookings / BOOKINGS_PER_SLOT)

const locateSlot = (slot: number): { agent: number; start: number } => ({
  agent: slot % AGENTS,
  start: Math.floor(slot / AGENTS) * HOURS_PER_SLOT,
})

/** Every eleventh slot is at a time when the agent's own calendar is already busy. */
export const listBusyHours = (size: WorkloadSize): { agent: number; start: number }[] =>
  listSlots(size)
    .filter((slot) => slot % 11 === 5)
    .map(locateSlot)

/** Bookings arrive in pairs that compete for the same or an overlapping hour of one agent. */
export function planWorkload(size: WorkloadSize, random: Random): Operation[] {
  let people = 0
  const planRequest = (what: string): Request => ({
    name: `${what} ${people}`,
    phone: toPhone(people++),
    web: random.below(2),
    isSentTwice: random.chance(0.2),
  })

  const bookings = listSlots(size).map((slot) =>
    range(BOOKINGS_PER_SLOT).map((): Operation => {
      const { agent, start } = locateSlot(slot)
      return {
        ...planRequest('Client'),
        kind: 'booking',
        agent,
        property: random.below(2),
        start: start + random.pick([0, 0, 0.5]),
        moveTo: start + 2,
        byEmail: random.chance(0.15),
        nextAction: random.pick(['cancel', 'move', null, null, null, null] as const),
      }
    })
  )
  const textsOut = range(size.textsOut).map((): Operation[] => {
    const badNumber = random.chance(0.02) && { phone: random.pick(BAD_NUMBERS) }
    return [{ ...planRequest('Note'), ...badNumber, kind: 'textOut' }]
  })
  const textsIn = range(size.textsIn).map((): Operation[] => {
    const { name, phone } = planRequest('Question')
    const body = random.pick([name, name, 'HELP', 'STATUS'])
    return [{ kind: 'textIn', phone, body, missed: random.chance(0.1) }]
  })
  const operations = random.shuffle([...bookings, ...textsOut, ...textsIn]).flat()

  // Listings come early, so that their posts are published while faults are still injected.
  for (const index of range(size.listings)) {
    const street = `${1001 + index} Example Court`
    const position = random.below(operations.length * 0.6)
    operations.splice(position, 0, { kind: 'listing', agent: index % AGENTS, street })
  }
  return operations
}
