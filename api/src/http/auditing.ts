import type { FastifyInstance, FastifyRequest } from 'fastify'
import { defaultFieldResolver, type GraphQLField, type GraphQLSchema } from 'graphql'

import { context } from '@redwoodjs/context'

import { API_KEY_PREFIX } from 'src/domain/accounts/api'
import {
  type AuditAuthor,
  findAuditSubjects,
  findIdsInArguments,
  recordAuditEntry,
  toAuditAuthor,
} from 'src/domain/operations/api'
import type { Actor } from 'src/lib/actor'
import { FUNCTIONS_PATH } from 'src/lib/config'
import { withCorrelation } from 'src/lib/correlation'
import { logger } from 'src/lib/logger'

import { getClientAddress } from './endpoint'
import { getCurrentRequest } from './graphql/context'
import type { Plugin } from './graphql/errors'
import { type Caller, identifyCaller } from './identifyCaller'

const getLoginMethod = ({ authorization = '' }: Caller['headers']): AuditAuthor['via'] =>
  authorization.includes(API_KEY_PREFIX) ? 'api_key' : 'session'

/** These mutations are not audited, because they change nothing of consequence. */
const UNAUDITED_MUTATIONS =
  /sandbox|^(beginCalendarConnection|markThreadRead|openThread|startSocialConnection|tryCrms)$/i

/** These mutations write their own entries, because a link and not a login says who is acting. */
const SELF_AUDITED_MUTATIONS = ['acceptInvitation', 'resetPassword']

/** Finds the IDs of created records, in the result itself or in one of its fields. */
const findCreatedIds = (result: unknown): unknown[] =>
  [result, ...Object.values(Object(result))].map((value) => Object(value).id).slice(0, 3)

function auditField(field: GraphQLField<unknown, unknown>): void {
  const { name: action, resolve = defaultFieldResolver } = field
  field.resolve = async (...call) => {
    const user = context.currentUser as Actor | null
    if (!user) return resolve(...call)
    const [, args] = call
    // The records are looked up first, because the mutation may delete them.
    const named = await findAuditSubjects(findIdsInArguments(args))
    const result = await resolve(...call)
    const created = findCreatedIds(result).filter((id) => !named.some((known) => known.id === id))

    const request = getCurrentRequest()
    await recordAuditEntry(
      toAuditAuthor(user, getClientAddress(request), getLoginMethod(request.headers)),
      {
        action,
        subjects: [...(await findAuditSubjects(created).catch(() => [])), ...named],
        args: action.endsWith('Template') ? { template: args.name } : args,
      }
    )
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
      .filter(
        ({ name }) => !UNAUDITED_MUTATIONS.test(name) && !SELF_AUDITED_MUTATIONS.includes(name)
      )
      .forEach(auditField)
  },
}

/** These routes write their own entries, are called by providers, or store nothing. */
const UNAUDITED_ROUTES =
  /\/(graphql|auth|twilioCallback|twilioInbound|calendarWatch|preview|sms\/photos)$/

function findIdsInResponse(payload: unknown): unknown[] {
  return typeof payload === 'string' && payload.startsWith('{')
    ? findIdsInArguments(JSON.parse(payload))
    : []
}

/** Audits each successful request to a route that changes or exports data. */
export function auditRoutes(app: FastifyInstance): void {
  const recorded = new WeakSet<FastifyRequest>()
  app.addHook('onSend', (request, reply, payload, done) => {
    const { method, headers, routeOptions, params, ip } = request
    const route = routeOptions.url ?? ''
    const isDeed = method === 'GET' ? route.startsWith('/exports/') : method !== 'HEAD'
    if (!isDeed || reply.statusCode >= 300 || UNAUDITED_ROUTES.test(route)) return done()
    // Fastify starts a second answer when the caller hangs up while the first is waiting here.
    if (recorded.has(request)) return
    recorded.add(request)

    const caller = { headers, httpMethod: method } as Caller
    async function record(): Promise<void> {
      const user = await identifyCaller(caller)
      if (!user) return
      await recordAuditEntry(toAuditAuthor(user, ip, getLoginMethod(caller.headers)), {
        action: route.startsWith(FUNCTIONS_PATH)
          ? route.slice(FUNCTIONS_PATH.length + 1)
          : `${method} ${route}`,
        subjects: await findAuditSubjects([
          ...findIdsInArguments({ ...Object(params) }),
          ...findIdsInResponse(payload),
        ]),
      })
    }
    withCorrelation(request.id, () =>
      record()
        .catch((err) => logger.error({ err, route }, 'Could not write to the audit log'))
        .finally(() => done())
    )
  })
}
