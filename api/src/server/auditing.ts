import type { FastifyInstance, FastifyRequest } from 'fastify'
import { defaultFieldResolver, type GraphQLField, type GraphQLSchema } from 'graphql'

import { context } from '@redwoodjs/context'

import { API_KEY_PREFIX } from 'src/domain/accounts/apiKeys'
import { idsIn } from 'src/domain/operations/audit/changes'
import { audit, type Author, authorOf } from 'src/domain/operations/audit/record'
import { subjectsWith } from 'src/domain/operations/audit/subjects'
import type { Actor } from 'src/lib/actor'
import { FUNCTIONS_PATH } from 'src/lib/config'
import { withCorrelation } from 'src/lib/correlation'
import { logger } from 'src/lib/logger'

import type { Plugin } from './graphqlErrors'
import { clientAddress } from './http'
import { type Caller, identify } from './identify'
import { currentRequest } from './request'

const meansOf = ({ authorization = '' }: Caller['headers']): Author['via'] =>
  authorization.includes(API_KEY_PREFIX) ? 'api_key' : 'session'

/** These mutations are not audited, because they change nothing of consequence. */
const UNREMARKABLE =
  /sandbox|^(beginCalendarConnection|markThreadRead|openThread|startSocialConnection|tryCrms)$/i

/** These mutations write their own entries, because a link and not a login says who is acting. */
const BY_LINK = ['acceptInvitation', 'resetPassword']

/** Finds the IDs of created records, in the result itself or in one of its fields. */
const createdIds = (result: unknown): unknown[] =>
  [result, ...Object.values(Object(result))].map((value) => Object(value).id).slice(0, 3)

function auditField(field: GraphQLField<unknown, unknown>): void {
  const { name: action, resolve = defaultFieldResolver } = field
  field.resolve = async (...call) => {
    const user = context.currentUser as Actor | null
    if (!user) return resolve(...call)
    const [, args] = call
    // The records are looked up first, because the mutation may delete them.
    const named = await subjectsWith(idsIn(args))
    const result = await resolve(...call)
    const created = createdIds(result).filter((id) => !named.some((known) => known.id === id))

    const request = currentRequest()
    await audit(authorOf(user, clientAddress(request), meansOf(request.headers)), {
      action,
      subjects: [...(await subjectsWith(created).catch(() => [])), ...named],
      args: action.endsWith('Template') ? { template: args.name } : args,
    })
    return result
  }
}

const audited = new WeakSet<GraphQLSchema>()

/** Audits each successful mutation of a logged-in caller. A new mutation needs no extra code. */
export const auditMutations: Plugin = {
  onExecute({ args: { schema } }) {
    if (audited.has(schema)) return
    audited.add(schema)
    const fields = Object.values((schema as GraphQLSchema).getMutationType()?.getFields() ?? {})
    fields
      .filter(({ name }) => !UNREMARKABLE.test(name) && !BY_LINK.includes(name))
      .forEach(auditField)
  },
}

/** These routes write their own entries, are called by providers, or store nothing. */
const UNREMARKABLE_ROUTES =
  /\/(graphql|auth|twilioCallback|twilioInbound|calendarWatch|preview|sms\/photos)$/

function idsInAnswer(payload: unknown): unknown[] {
  return typeof payload === 'string' && payload.startsWith('{') ? idsIn(JSON.parse(payload)) : []
}

/** Audits each successful request to a route that changes or exports data. */
export function auditRoutes(app: FastifyInstance): void {
  const recorded = new WeakSet<FastifyRequest>()
  app.addHook('onSend', (request, reply, payload, done) => {
    const { method, headers, routeOptions, params, ip } = request
    const route = routeOptions.url ?? ''
    const isDeed = method === 'GET' ? route.startsWith('/exports/') : method !== 'HEAD'
    if (!isDeed || reply.statusCode >= 300 || UNREMARKABLE_ROUTES.test(route)) return done()
    // Fastify starts a second answer when the caller hangs up while the first is waiting here.
    if (recorded.has(request)) return
    recorded.add(request)

    const caller = { headers, httpMethod: method } as Caller
    async function record(): Promise<void> {
      const user = await identify(caller)
      if (!user) return
      await audit(authorOf(user, ip, meansOf(caller.headers)), {
        action: route.startsWith(FUNCTIONS_PATH)
          ? route.slice(FUNCTIONS_PATH.length + 1)
          : `${method} ${route}`,
        subjects: await subjectsWith([...idsIn({ ...Object(params) }), ...idsInAnswer(payload)]),
      })
    }
    withCorrelation(request.id, () =>
      record()
        .catch((err) => logger.error({ err, route }, 'Could not write to the audit log'))
        .finally(() => done())
    )
  })
}
