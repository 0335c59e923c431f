import type { Property, Showing, User } from '@prisma/client'
import { DateTime } from 'luxon'

import { DEFAULT_HOURS } from 'src/domain/properties/availabilityRules'
import { savePropertyPhoto } from 'src/domain/properties/photo'
import { toSlot } from 'src/domain/showings/availability/availability'
import { recordFormConsent } from 'src/domain/showings/booking/formConsent'
import { type ClientInput, insertShowing } from 'src/domain/showings/booking/insertShowing'
import { putShowingEvent } from 'src/domain/showings/changes/putShowingEvent'
import { queueShowingEffects } from 'src/domain/showings/changes/queueShowingEffects'
import { showingChangedJob, updateShowing } from 'src/domain/showings/showing'
import { db } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { MINUTE } from 'src/lib/time'

import type { SandboxUsers } from '../areas/sandboxArea'
import { drawHouse } from '../drawHouse'

const ZONE = 'America/Chicago'

const HOUSES = [
  { agent: 0, address: '214 Lantern Way, Sampleton, TX', latitude: 30.251, longitude: -97.765 },
  {
    agent: 0,
    address: '88 Pretend Pecan Court, Sampleton, TX',
    latitude: 30.296,
    longitude: -97.744,
  },
  {
    agent: 0,
    address: '5 Imaginary Bluff, Sampleton, TX',
    latitude: 30.31,
    longitude: -97.79,
    bookingMode: 'APPROVAL' as const,
    sellerPhone: '+15125550188',
  },
  { agent: 1, address: '1702 Placeholder Trail, Sampleton, TX', latitude: 30.22, longitude: -97.8 },
  {
    agent: 2,
    address: '39 Fictional Oaks Drive, Sampleton, TX',
    latitude: 30.35,
    longitude: -97.71,
  },
]

const VISITS = [
  { house: 0, day: -6, hour: 10, name: 'Harper Demoski' },
  { house: 0, day: -3, hour: 14, name: 'Quinn Testwood' },
  { house: 1, day: -2, hour: 16, name: 'Rowan Mockford', missed: true },
  { house: 0, day: 0, hour: 10, name: 'Jules Placeholder' },
  { house: 1, day: 0, hour: 14, name: 'Noor Exampleton' },
  { house: 0, day: 0, hour: 16, name: 'Emerson Fictor' },
  { house: 1, day: 1, hour: 10, name: 'Sasha Pretendergast' },
  { house: 2, day: 2, hour: 14, name: 'Marlow Sampleby' },
  { house: 0, day: 3, hour: 16, name: 'Indigo Standin' },
  { house: 3, day: 1, hour: 14, name: 'Remy Madeup' },
  { house: 4, day: 2, hour: 16, name: 'Tatum Notreal' },
]

async function addHouse(index: number, agents: User[]): Promise<Property> {
  const { agent, ...facts } = HOUSES[index]
  const { id } = await db.property.create({
    data: {
      ...facts,
      agentId: agents[agent % agents.length].id,
      timeZone: ZONE,
      availabilityRules: DEFAULT_HOURS,
      showingMinutes: 30,
      stepMinutes: 30,
    },
  })
  return savePropertyPhoto(id, await drawHouse(100 + index))
}

export const computeSampleTime = (day: number, hour: number): Date =>
  DateTime.now().setZone(ZONE).startOf('day').plus({ days: day }).set({ hour }).toJSDate()

/** `line` is the last two digits of a fictitious number. */
export const buildSampleClient = (name: string, line: number): ClientInput => ({
  clientName: name,
  clientPhone: `+173755501${line}`,
  clientEmail: `${name.toLowerCase().replace(' ', '.')}@example.com`,
  smsConsent: true,
})

interface SampleVisit {
  name: string
  line: number
  /** The day is counted from today. */
  day: number
  hour: number
  missed?: boolean
  referrer?: string
}

/** An upcoming showing uses the real code, so its texts and event appear in the simulators. */
export function addSampleShowing(property: Property, visit: SampleVisit): Promise<Showing> {
  const { name, line, day, hour, missed, referrer } = visit
  const slot = toSlot(+computeSampleTime(day, hour), property.showingMinutes)
  const client = buildSampleClient(name, line)
  return db.$transaction(async (tx) => {
    const origin = 'Booked on the booking page'
    const booking = {
      property,
      agentId: property.agentId,
      slot,
      client,
      origin,
      extra: { referrer },
    }
    const showing = await insertShowing(tx, { ...booking, byAgent: false, calendarChecked: true })
    await recordFormConsent(tx, client, { kind: 'visitor', address: '192.0.2.1' })
    if (+slot.startsAt > Date.now() + 5 * MINUTE) {
      await queueShowingEffects(
        tx,
        showing,
        showing.status === 'confirmed' ? 'confirmed' : 'requested'
      )
      return showing
    }
    await putShowingEvent(tx, showing)
    await enqueue(tx, showingChangedJob, { showingId: showing.id })
    if (day === 0) return showing
    return missed
      ? updateShowing(tx, showing.id, { status: 'no_show' }, 'Marked as a no-show')
      : updateShowing(tx, showing.id, { status: 'completed' }, 'Marked completed')
  })
}

export async function addSampleShowings({ agents }: SandboxUsers): Promise<void> {
  const houses = await Promise.all(HOUSES.map((_, index) => addHouse(index, agents)))
  for (const [index, visit] of VISITS.entries()) {
    await addSampleShowing(houses[visit.house], { ...visit, line: 60 + index })
  }
}
