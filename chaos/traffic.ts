// Carries out the workload over HTTP as careful callers would, and notes what they were promised.
import { setTimeout as delay } from 'node:timers/promises'

import { FUNCTIONS_PATH } from 'api/src/lib/config'
import { MINUTE, SECOND } from 'api/src/lib/time'
import { samplePhotoUrl } from 'api/src/sandbox/mls/settings'

import type { Brokerage } from './brokerage'
import type { Promises } from './evidence'
import { ask } from './simulators'
import type { Booking, Operation } from './workload'

interface Call {
  path: string
  body: object
  apiKey: string
  web: number
}

interface Answer {
  status: number
  body: { id: string; showingId: string; data?: object | null }
}

const PATIENCE = 3 * MINUTE

export interface Traffic {
  promises: Promises
  perform(operation: Operation): Promise<unknown>
  /** Asks for the feed to be read, as an outside scheduler does. */
  readFeed(): Promise<unknown>
}

export function createTraffic(webUrls: string[], { agents, timeOf }: Brokerage): Traffic {
  const promises: Promises = { bookings: [], texts: [], listings: [] }

  /** Null when the outcome is not known. */
  async function tryOnce({ path, body, apiKey, web }: Call): Promise<Answer | null> {
    try {
      const response = await fetch(webUrls[web % webUrls.length] + path, {
        method: 'POST',
        headers: { 'content-type': 'application/json', authorization: `Bearer ${apiKey}` },
        body: JSON.stringify(body),
        signal: AbortSignal.timeout(MINUTE),
      })
      const answer = { status: response.status, body: (await response.json()) as Answer['body'] }
      return answer.status >= 500 || answer.status === 429 ? null : answer
    } catch {
      return null
    }
  }

  /** Repeats a request, at one web process and then the other, until it has an answer. */
  async function insist(call: Call, expected: number[]): Promise<Answer> {
    const deadline = Date.now() + PATIENCE
    for (let web = call.web; Date.now() < deadline; web++) {
      const answer = await tryOnce({ ...call, web })
      if (answer && expected.includes(answer.status)) return answer
      if (answer) throw new Error(`${call.path} answered ${JSON.stringify(answer)}`)
      await delay(SECOND / 2)
    }
    throw new Error(`${call.path} gave no answer for ${PATIENCE / MINUTE} minutes.`)
  }

  const send = (call: Call, twice: boolean, expected: number[]): Promise<Answer[]> =>
    Promise.all((twice ? [0, 1] : [call.web]).map((web) => insist({ ...call, web }, expected)))

  async function book(booking: Booking): Promise<void> {
    const { name, web, byEmail, afterwards } = booking
    const { apiKey, properties } = agents[booking.agent]
    const startsAt = timeOf(booking.start)
    const body = {
      propertyId: properties[booking.property].id,
      requestedTime: startsAt,
      clientName: name,
      clientPhone: booking.phone,
      idempotencyKey: name,
      ...(byEmail && { smsConsent: false, clientEmail: `${name.replace(' ', '')}@example.com` }),
    }
    const call = { path: '/schedule-showing', body, apiKey, web }
    const answers = await send(call, booking.twice, [201, 202, 409])
    const accepted = answers.filter(({ status }) => status !== 409)
    const promise: Promises['bookings'][number] = {
      client: name,
      ids: accepted.map(({ body }) => body.showingId),
      status: accepted[0]?.status === 201 ? 'confirmed' : 'requested',
      times: [+startsAt],
    }
    promises.bookings.push(promise)

    const [showingId] = promise.ids
    if (showingId && afterwards === 'cancel') {
      await insist({ ...call, path: '/cancel-showing', body: { showingId } }, [200])
      promise.status = 'canceled'
    } else if (showingId && afterwards === 'move') {
      const spare = timeOf(booking.spare)
      const query = `mutation { moveShowing(id: "${showingId}", startsAt: "${spare.toISOString()}") { id } }`
      const answer = await tryOnce({ ...call, path: `${FUNCTIONS_PATH}/graphql`, body: { query } })
      // An error may have come after the commit.
      promise.times = answer?.body.data ? [+spare] : [+startsAt, +spare]
    }
  }

  const readFeed = (): Promise<unknown> => {
    const [{ apiKey }] = agents
    const call = { path: `${FUNCTIONS_PATH}/runJobs`, body: { job: 'listings' }, apiKey, web: 0 }
    return insist(call, [202])
  }

  async function list(street: string, agent: number): Promise<void> {
    const number = parseInt(street)
    await ask('mls', 'listings', [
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
        Media: [{ MediaURL: samplePhotoUrl(number), MediaCategory: 'Photo', Order: 0 }],
      },
    ])
    await readFeed()
    promises.listings.push(street)
  }

  async function perform(operation: Operation): Promise<unknown> {
    switch (operation.kind) {
      case 'booking':
        return book(operation)
      case 'listing':
        return list(operation.street, operation.agent)
      case 'textIn': {
        const { phone: from, body, missed } = operation
        // The simulator answers only after its webhook's retries, which the comparison does not need.
        return ask('twilio', 'texts', { from, body, missed }).catch(() => undefined)
      }
      case 'textOut': {
        const { name, phone: to, web, twice } = operation
        const body = { to, body: name, idempotencyKey: name }
        const call = { path: '/sms/send', body, apiKey: agents[web].apiKey, web }
        const answers = await send(call, twice, [202])
        return promises.texts.push({ key: name, ids: answers.map(({ body }) => body.id) })
      }
    }
  }

  return { promises, perform, readFeed }
}
