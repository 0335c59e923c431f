import type { User } from '@prisma/client'
import { DateTime } from 'luxon'

import { grantConsent } from 'src/domain/consent/consentState'
import { upsertContact } from 'src/domain/contacts/contacts'
import { splitName } from 'src/domain/contacts/names'
import { db } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { fromNow, MINUTE } from 'src/lib/time'

import { controlCalendar } from '../calendars/controlCalendar'
import { callSimulator } from '../simulator/callSimulator'

interface SimulatedMeeting {
  title: string
  guestName: string
  guestEmail: string
  guestPhone?: string | null
  knownIn: 'contacts' | 'hubspot' | 'salesforce' | 'nowhere'
  smsConsent: boolean
  endsInMinutes: number
}

const LENGTH_MINUTES = 30

async function addGuest(agentId: string, meeting: SimulatedMeeting): Promise<void> {
  const { guestName: name, guestEmail: email, guestPhone: phone, knownIn } = meeting
  await db.$transaction(async (tx) => {
    if (knownIn === 'contacts') await upsertContact(tx, { agentId, name, email, phone })
    if (phone && meeting.smsConsent) {
      await grantConsent(tx, { phone, source: 'agent', byUserId: agentId })
    }
  })
  if (knownIn === 'hubspot' || knownIn === 'salesforce') {
    const crm = process.env[knownIn === 'hubspot' ? 'HUBSPOT_API_URL' : 'SALESFORCE_URL']
    await callSimulator(crm, 'people', { ...splitName(name), email, mobile: phone })
  }
}

/** Adds the meeting only to the simulated calendar, so Porchlight finds it by syncing. */
export async function addSimulatedMeeting(
  agentId: string,
  meeting: SimulatedMeeting
): Promise<void> {
  const calendar = await db.calendar.findFirst({
    where: { agentId, checkedSince: { not: null } },
    orderBy: { receivesShowings: 'desc' },
    include: { connection: true },
  })
  if (!calendar) throw conflict('Connect a calendar under Settings first.')
  await addGuest(agentId, meeting)
  const inMinutes = (minutes: number): string => fromNow(minutes * MINUTE).toISOString()
  const event = {
    title: meeting.title,
    start: inMinutes(meeting.endsInMinutes - LENGTH_MINUTES),
    end: inMinutes(meeting.endsInMinutes),
    attendees: [{ email: meeting.guestEmail, name: meeting.guestName }],
  }
  await controlCalendar(calendar.connection.service, 'addEvents', {
    calendarId: calendar.externalId,
    events: [event],
  })
}

const SAMPLES = [
  {
    title: 'Buyer consultation',
    guestName: 'Ellis Makebelieve',
    knownIn: 'contacts',
    smsConsent: true,
  },
  {
    title: 'Listing presentation',
    guestName: 'Wren Specimen',
    knownIn: 'hubspot',
    smsConsent: true,
  },
  {
    title: 'Coffee about downsizing',
    guestName: 'Lane Notional',
    knownIn: 'salesforce',
    smsConsent: false,
  },
  { title: 'Relocation call', guestName: 'Arden Unlisted', knownIn: 'nowhere', smsConsent: false },
] as const

export async function addSampleMeetings(agent: User): Promise<void> {
  for (const [index, sample] of SAMPLES.entries()) {
    const day = DateTime.now()
      .setZone(agent.timeZone)
      .plus({ days: index + 1 })
    await addSimulatedMeeting(agent.id, {
      ...sample,
      guestEmail: `${sample.guestName.toLowerCase().replace(' ', '.')}@example.com`,
      guestPhone: `+173755501${80 + index}`,
      endsInMinutes: day.startOf('day').set({ hour: 11, minute: 45 }).diffNow().as('minutes'),
    })
  }
}
