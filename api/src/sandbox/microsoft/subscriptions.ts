import { randomUUID } from 'node:crypto'

import type { FastifyInstance, FastifyRequest } from 'fastify'

import { MINUTE } from 'src/lib/time'
import {
  type CalendarContext,
  CalendarApiError,
  type StoredWatch,
} from 'src/sandbox/calendars/state'
import { callWatcher, parseWatchAddress, listActiveWatches } from 'src/sandbox/calendars/watches'

import { microsoftNotFound, listOwnCalendars } from './resources'

type WithSubscription = {
  Body: Record<
    'resource' | 'notificationUrl' | 'clientState' | 'expirationDateTime',
    string | undefined
  >
}

const SUBSCRIPTIONS = '/v1.0/subscriptions'
const MAX_LIFETIME = 10_080 * MINUTE

function parseExpiry({ expirationDateTime }: WithSubscription['Body']): number {
  const expiresAt = Date.parse(expirationDateTime ?? '')
  if (expiresAt > Date.now() && expiresAt <= Date.now() + MAX_LIFETIME) return expiresAt
  throw new CalendarApiError(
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
    throw new CalendarApiError(400, 'ValidationError', 'Subscription validation request failed.')
  }
}

const toSubscription = ({ id, expiresAt }: StoredWatch): object => ({
  id,
  expirationDateTime: new Date(expiresAt).toISOString(),
})

export function addSubscriptionRoutes(app: FastifyInstance, context: CalendarContext): void {
  function requested(request: FastifyRequest): StoredWatch {
    const calendars = listOwnCalendars(context.state, request)
    const watch = listActiveWatches(context).find(
      ({ id }) => id === (request.params as { id: string }).id
    )
    if (!watch || !calendars.some(({ id }) => id === watch.calendarId)) throw microsoftNotFound()
    return watch
  }

  app.post<WithSubscription>(SUBSCRIPTIONS, async (request, reply) => {
    const { body } = request
    const calendar = listOwnCalendars(context.state, request).find(
      ({ id }) => body.resource === `/me/calendars/${id}/events`
    )
    if (!calendar) throw microsoftNotFound()
    if ((body.clientState?.length ?? 0) > 128)
      throw new CalendarApiError(400, 'InvalidRequest', 'clientState is too long.')
    const watch = {
      id: randomUUID(),
      calendarId: calendar.id,
      address: parseWatchAddress(body.notificationUrl),
      token: body.clientState,
      expiresAt: parseExpiry(body),
      sent: 0,
    }
    await validateAddress(watch.address)
    context.state.watches.push(watch)
    return reply.code(201).send(toSubscription(watch))
  })

  app.patch<WithSubscription>(`${SUBSCRIPTIONS}/:id`, async (request) =>
    toSubscription(Object.assign(requested(request), { expiresAt: parseExpiry(request.body) }))
  )

  app.delete(`${SUBSCRIPTIONS}/:id`, async (request, reply) => {
    const ended = requested(request)
    context.state.watches = context.state.watches.filter((watch) => watch !== ended)
    return reply.code(204).send()
  })
}
