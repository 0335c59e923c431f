// Sends the workload over HTTP, retrying as a careful caller would, and records what was accepted.
import { setTimeout as delay } from 'node:timers/promises'

import { FUNCTIONS_PATH } from 'api/src/lib/config'
import { MINUTE, SECOND } from 'api/src/lib/time'
import { buildSamplePhotoUrl } from 'api/src/sandbox/mls/settings'

import type { Brokerage } from './brokerage'
import type { Acknowledged } from './evidence'
import { controlSimulator } from './simulators'
import type { Booking, Operation } from './workload'

interface Call {
  path: string
  body: object
  apiKey: string
  web: number
}

interface Reply {
  status: number
  body: { id: string; showingId: string; data?: object | null }
}

const RETRY_TIMEOUT = 3 * MINUTE

export interface Traffic {
  acknowledged: Acknowledged
  perform(operation: Operation): Promise<unknown>
  /** Asks for the feed to be read, as an outside scheduler does. */
  readFeed(): Promise<unknown>
}

export function createTraffic(webUrls: string[], { agents, toTime }: Brokerage): Traffic {
  const acknowledged: Acknowledged = { bookings: [], texts: [], listings: [] }

  /** Returns null if the outcome is unknown. */
  async function tryOnce({ path, body, apiKey, web }: Call): Promise<Reply | null> {
    try {
      const response = await fetch(webUrls[web % webUrls.length] + path, {
        method: 'POST',
        headers: { 'content-type': 'application/json', authorization: `Bearer ${apiKey}` },
        body: JSON.stringify(body),
        signal: AbortSignal.timeout(MINUTE),
      })
      const reply = { status: response.status, body: (await response.json()) as Reply['body'] }
      return reply.status >= 500 || reply.status === 429 ? null : reply
    } catch {
      return null
    }
  }

  /** Repeats a request, at one web process and then the other, until it gets a response. */
  async function retryUntilReply(call: Call, expected: number[]): Promise<Reply> {
    const deadline = Date.now() + RETRY_TIMEOUT
    for (let web = call.web; Date.now() < deadline; web++) {
      const reply = await tryOnce({ ...call, web })
      if (reply && expected.includes(reply.status)) return reply
      if (reply) throw new Error(`${call.path} responded with ${JSON.stringify(reply)}`)
      await delay(SECOND / 2)
    }
    throw new Error(`${call.path} gave no reply for ${RETRY_TIMEOUT / MINUTE} minutes.`)
  }

  const send = (call: Call, isSentTwice: boolean, expected: number[]): Promise<Reply[]> =>
    Promise.all(
      (isSentTwice ? [0, 1] : [call.web]).map((web) => retryUntilReply({ ...call, web }, expected))
    )

  async function book(booking: Booking): Promise<void> {
    const { name, web, byEmail, nextAction } = booking
    const { apiKey, properties } = agents[booking.agent]
    const startsAt = toTime(booking.start)
    const body = {
      propertyId: properties[booking.property].id,
      requestedTime: startsAt,
      clientName: name,
      clientPhone: booking.phone,
      idempotencyKey: name,
      ...(byEmail && { smsConsent: false, clientEmail: `${name.replace(' ', '')}@example.com` }),
    }
    const call = { path: '/schedule-showing', body, apiKey, web }
    const replies = await send(call, booking.isSentTwice, [201, 202, 409])
    const accepted = replies.filter(({ status }) => status !== 409)
    const record: Acknowledged['bookings'][number] = {
      client: name,
      ids: accepted.map(({ body }) => body.showingId),
      status: accepted[0]?.status === 201 ? 'confirmed' : 'requested',
      times: [+startsAt],
    }
    acknowledged.bookings.push(record)

    const [showingId] = record.ids
    if (showingId && nextAction === 'cancel') {
      await retryUntilReply({ ...call, path: '/cancel-showing', body: { showingId } }, [200])
      record.status = 'canceled'
    } else if (showingId && nextAction === 'move') {
      const moveTo = toTime(booking.moveTo)
      const query = `mutation { moveShowing(id: "${showingId}", startsAt: "${moveTo.toISOString()}") { id } }`
      const reply = await tryOnce({ ...call, path: `${FUNCTIONS_PATH}/graphql`, body: { query } })
      // After an error either time is valid, because the move may have been committed.
      record.times = reply?.body.data ? [+moveTo] : [+startsAt, +moveTo]
    }
  }

  const readFeed = (): Promise<unknown> => {
    const [{ apiKey }] = agents
    const call = { path: `${FUNCTIONS_PATH}/runJobs`, body: { job: 'listings' }, apiKey, web: 0 }
    return retryUntilReply(call, [202])
  }

  async function addListing(street: string, agent: number): Promise<void> {
    const number = parseInt(street)
    await controlSimulator('mls', 'listings', [
      {
        ListingKey: `EX${number}`,
        ListingId: `555${number}`,
        StandardStatus: 'Active',
        PropertyType: 'Residential',
        UnparsedAddress: street,
        City: 'Austin',
        StateOrProvince: 'TX',
        PostalCode: '78704',
        ListPrice: 400_000 + number * 100,
        BedroomsTotal: 3,
        BathroomsFull: 2,
        ListOfficeName: 'Example Realty',
        ListAgentEmail: agents[agent].user.email,
        Media: [{ MediaURL: buildSamplePhotoUrl(number), MediaCategory: 'Photo', Order: 0 }],
      },
    ])
    await readFeed()
    acknowledged.listings.push(street)
  }

  async function perform(operation: Operation): Promise<unknown> {
    switch (operation.kind) {
      case 'booking':
        return book(operation)
      case 'listing':
        return addListing(operation.street, operation.agent)
      case 'textIn': {
        const { phone: from, body, missed } = operation
        // The simulator responds only after its webhook's retries. No goal needs that response.
        return controlSimulator('twilio', 'texts', { from, body, missed }).catch(() => undefined)
      }
      case 'textOut': {
        const { name, phone: to, web, isSentTwice } = operation
        const body = { to, body: name, idempotencyKey: name }
        const call = { path: '/sms/send', body, apiKey: agents[web].apiKey, web }
        const replies = await send(call, isSentTwice, [202])
        return acknowledged.texts.push({ key: name, ids: replies.map(({ body }) => body.id) })
      }
    }
  }

  return { acknowledged, perform, readFeed }
}
