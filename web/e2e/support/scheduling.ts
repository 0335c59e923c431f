import type { Locator, Page } from '@playwright/test'
import { DateTime } from 'luxon'

import { test as base, expect } from './fixtures'

const ALL_WEEK = [1, 2, 3, 4, 5, 6, 7].map((dayOfWeek) => ({ dayOfWeek, slots: ['08:00-20:00'] }))

// Bookings then come after the sample showings, and no reminder falls due during a run.
const NOTICE_DAYS = 12

/** Returns a notice that ends at midnight, so the first free time cannot expire during a test. */
export function noticeOf(days: number, zone = 'America/Chicago') {
  const night = DateTime.now().setZone(zone).plus({ days }).startOf('day')
  return Math.ceil(night.diffNow().as('minutes'))
}

interface Booking {
  showingId: string
  manageToken: string
}

interface Fixtures {
  /** Adds an outside event to the admin's simulated calendar. */
  addEvent: (title: string, at: object, free?: boolean) => Promise<void>
  /** Adds a property of the admin's, open every day, and returns its ID. */
  addProperty: (
    address: string,
    input?: { timeZone?: string; [name: string]: unknown }
  ) => Promise<string>
  /** Books through the API; at the first free time unless one is given. */
  book: (
    propertyId: string,
    client: { clientName: string; clientPhone: string; requestedTime?: string }
  ) => Promise<Booking>
}

export const test = base.extend<Fixtures>({
  addEvent: ({ graphql }, provide) =>
    provide(async (title, at, free) => {
      const { me, sandboxCalendars } = await graphql(
        '{ me { id } sandboxCalendars { id agentId } }'
      )
      const calendarId = sandboxCalendars.find(({ agentId }) => agentId === me.id).id
      await graphql(
        `
          mutation ($calendarId: String!, $title: String!, $at: SandboxEventTime!, $free: Boolean) {
            addSandboxEvent(calendarId: $calendarId, title: $title, at: $at, free: $free)
          }
        `,
        { calendarId, title, at, free }
      )
    }),

  addProperty: ({ graphql }, provide) =>
    provide(async (address, input) => {
      const usual = {
        timeZone: 'America/Chicago',
        availabilityRules: ALL_WEEK,
        noticeMinutes: noticeOf(NOTICE_DAYS, input?.timeZone),
      }
      const { createProperty } = await graphql(
        'mutation ($input: CreatePropertyInput!) { createProperty(input: $input) { id } }',
        {
          input: { address, ...usual, ...input },
        }
      )
      return createProperty.id
    }),

  book: ({ graphql, request, sandbox }, provide) =>
    provide(async (propertyId, client) => {
      const { availableSlots } = await graphql(
        `
          query ($propertyId: String!, $from: DateTime!, $to: DateTime!) {
            availableSlots(propertyId: $propertyId, from: $from, to: $to) {
              startsAt
            }
          }
        `,
        { propertyId, from: new Date(), to: new Date(Date.now() + 60 * 86_400_000) }
      )
      const response = await request.post('/schedule-showing', {
        headers: { authorization: `Bearer ${sandbox.apiKey}` },
        data: {
          propertyId,
          requestedTime: availableSlots[0].startsAt,
          smsConsent: true,
          ...client,
        },
      })
      await expect(response).toBeOK()
      return response.json()
    }),
})

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole('button', { name, exact: true })

export const heading = (page: Page, name: string | RegExp) => page.getByRole('heading', { name })

export const freeTimes = (page: Page) =>
  page.getByRole('group', { name: 'Free times', exact: true }).getByRole('button')

/** Picks the first time on offer, and returns its start. */
export async function pickTime(page: Page) {
  const time = freeTimes(page).first()
  const startsAt = await time.getAttribute('value')
  await time.click()
  return startsAt
}

export async function fillClient(page: Page, name: string, phone: string) {
  await page.getByLabel(/^(Your|Client’s) name/).fill(name)
  await page.getByLabel('Mobile phone').fill(phone)
  await page.getByLabel(/^(Text me|The client agreed)/).check()
}

/** Formats a time as "2:00 PM", with an ordinary space. */
export const clock = (moment: string, timeZone = 'America/Chicago') =>
  new Date(moment).toLocaleTimeString('en-US', { timeZone, timeStyle: 'short' }).replace(/\s/, ' ')
