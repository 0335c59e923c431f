// What clients, agents, phones and the MLS do in a run. It depends on the seed alone.
import type { Random } from './random'

export interface Size {
  bookings: number
  textsOut: number
  textsIn: number
  /** Each becomes a post on four networks. */
  listings: number
}

/** One has a Google calendar, the other a Microsoft one; each has two properties. */
export const AGENTS = 2

interface Request {
  /** Also its idempotency key. */
  name: string
  phone: string
  /** Which web process is asked first. */
  web: number
  /** Sent to both web processes at once. */
  twice: boolean
}

export interface Booking extends Request {
  kind: 'booking'
  agent: number
  property: number
  /** In hours from the first that is offered. */
  start: number
  byEmail: boolean
  afterwards: 'cancel' | 'move' | null
  /** A time that nobody else asks for. */
  spare: number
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

/** 555-0100 to 555-0199 are kept for fiction in every area. */
const phoneOf = (nth: number): string =>
  `+1${AREA_CODES[Math.floor(nth / 100)]}55501${String(nth % 100).padStart(2, '0')}`

/** Twilio refuses the first at once, and the carrier the others. */
const BAD_NUMBERS = ['+15005550009', '+15005550103', '+15005550107']

const RIVALS = 2
const HOURS_PER_CONTEST = 4

const count = (length: number): number[] => Array.from({ length }, (_, nth) => nth)

const contestsIn = ({ bookings }: Size): number[] => count(bookings / RIVALS)

const placeOf = (contest: number): { agent: number; start: number } => ({
  agent: contest % AGENTS,
  start: Math.floor(contest / AGENTS) * HOURS_PER_CONTEST,
})

/** Every eleventh contest is for a time at which the agent's own calendar is already busy. */
export const busyHours = (size: Size): { agent: number; start: number }[] =>
  contestsIn(size)
    .filter((contest) => contest % 11 === 5)
    .map(placeOf)

/** Rivals arrive together, and want the same or an overlapping hour of one agent. */
export function planWorkload(size: Size, random: Random): Operation[] {
  let people = 0
  const request = (what: string): Request => ({
    name: `${what} ${people}`,
    phone: phoneOf(people++),
    web: random.below(2),
    twice: random.chance(0.2),
  })

  const contests = contestsIn(size).map((contest) =>
    count(RIVALS).map((): Operation => {
      const { agent, start } = placeOf(contest)
      return {
        ...request('Client'),
        kind: 'booking',
        agent,
        property: random.below(2),
        start: start + random.pick([0, 0, 0.5]),
        spare: start + 2,
        byEmail: random.chance(0.15),
        afterwards: random.pick(['cancel', 'move', null, null, null, null] as const),
      }
    })
  )
  const textsOut = count(size.textsOut).map((): Operation[] => {
    const badNumber = random.chance(0.02) && { phone: random.pick(BAD_NUMBERS) }
    return [{ ...request('Note'), ...badNumber, kind: 'textOut' }]
  })
  const textsIn = count(size.textsIn).map((): Operation[] => {
    const { name, phone } = request('Question')
    const body = random.pick([name, name, 'HELP', 'STATUS'])
    return [{ kind: 'textIn', phone, body, missed: random.chance(0.1) }]
  })
  const operations = random.shuffled([...contests, ...textsOut, ...textsIn]).flat()

  // Early, since a listing takes a while to become posts, which should meet the faults too.
  for (const nth of count(size.listings)) {
    const street = `${1001 + nth} Example Court`
    const place = random.below(operations.length * 0.6)
    operations.splice(place, 0, { kind: 'listing', agent: nth % AGENTS, street })
  }
  return operations
}
