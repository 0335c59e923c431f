import { randomUUID } from 'node:crypto'

import type { FastifyInstance, FastifyRequest } from 'fastify'

import { MINUTE } from 'src/lib/time'
import { type CalendarContext, Rejection, type StoredWatch } from 'src/sandbox/calendars/state'
import { callWatcher, checkAddress, liveWatches } from 'src/sandbox/calendars/watches'

import { notFound, ownCalendars } from './resources'

type WithSubscription = {
  Body: Record<
    'resource' | 'notificationUrl' | 'clientState' | 'expirationDateTime',
    string | undefined
  >
}

const SUBSCRIPTIONS = '/v1.0/subscriptions'
const LONGEST_LIFE = 10_080 * MINUTE

function expiryOf({ expirationDateTime }: WithSubscription['Body']): number {
  const expiresAt = Date.parse(expirationDateTime ?? '')
  if (expiresAt > Date.now() && expiresAt <= Date.now() + LONGEST_LIFE) return expiresAt
  throw new Rejection(
    400,
    'ExtensionError',
    'Subscription expiration can only be 10080 minutes in the future.'
  )
}

async function validateAddress(address: string): Promise<void> {
  const challenge = `Validation: Testing client application reachability, Request-Id: ${randomUUID()}`
  const url = new URL(address)
  url.searchParams.set('validationToken', challenge)
  const answer = await callWatcher(url.href, {
    headers: { 'content-type': 'text/plain; charset=utf-8' },
  })
  if (answer?.status !== 200 || answer.text !== challenge) {
    throw new Rejection(400, 'ValidationError', 'Subscription validation request failed.')
  }
}

const resource = ({ id, expiresAt }: StoredWatch): object => ({
  id,
  expirationDateTime: new Date(expiresAt).toISOString(),
})

export function subscriptionRoutes(app: FastifyInstance, context: CalendarContext): void {
  function requested(request: FastifyRequest): StoredWatch {
    const calendars = ownCalendars(context.state, request)
    const watch = liveWatches(context).find(
      ({ id }) => id === (request.params as { id: string }).id
    )
    if (!watch || !calendars.some(({ id }) => id === watch.calendarId)) throw notFound()
    return watch
  }

  app.post<WithSubscription>(SUBSCRIPTIONS, async (request, reply) => {
    const { body } = request
    const calendar = ownCalendars(context.state, request).find(
      ({ id }) => body.resource === `/me/calendars/${id}/events`
    )
    if (!calendar) throw notFound()
    if ((body.clientState?.length ?? 0) > 128)
      throw new Rejection(400, 'InvalidRequest', 'clientState is too long.')
    const watch = {
      id: randomUUID(),
      calendarId: calendar.id,
      address: checkAddress(body.notificationUrl),
      token: body.clientState,
      expiresAt: expiryOf(body),
      sent: 0,
    }
    await validateAddress(watch.address)
    context.state.watches.push(watch)
    return reply.code(201).send(resource(watch))
  })

  app.patch<WithSubscription>(`${SUBSCRIPTIONS}/:id`, async (request) =>
    resource(Object.assign(requested(request), { expiresAt: expiryOf(request.body) }))
  )

  app.delete(`${SUBSCRIPTIONS}/:id`, async (request, reply) => {
    const ended = requested(request)
    context.state.watches = context.state.watches.filter((watch) => watch !== ended)
    return reply.code(204).send()
  })
}
