import type { User } from '@prisma/client'
import type { APIGatewayProxyEvent } from 'aws-lambda'
import type { FastifyRequest } from 'fastify'
import { z } from 'zod'

import { dbAuthSession } from '@redwoodjs/auth-dbauth-api'

import { API_KEY_PREFIX, findApiKeyOwner, findSessionOwner } from 'src/domain/accounts/api'
import type { Actor } from 'src/lib/actor'
import { DEFAULT_PORT, isHttps, buildPublicUrl } from 'src/lib/config'
import { unauthenticated } from 'src/lib/errors'
import { strongSecret } from 'src/lib/secrets'
import { defineSettings } from 'src/lib/settings'

// dbAuth reads this itself, and takes the first 32 bytes for its key.
defineSettings({
  SESSION_SECRET: z
    .string({ message: 'it is missing' })
    .regex(/^[ -~]{32,}$/, 'use at least 32 ASCII characters')
    .superRefine(strongSecret(32)),
})

/**
 * Puts the public port in the cookie's name, because instances run side by side and browsers share
 * cookies between ports. The prefix keeps subdomains from setting the cookie.
 */
export const getCookieName = (): string =>
  `${isHttps() ? '__Host-' : ''}porchlight_${new URL(buildPublicUrl()).port || DEFAULT_PORT}`

export type Caller = Pick<APIGatewayProxyEvent, 'headers' | 'httpMethod'>

const toActor = ({ id, name, email, role, timeZone }: User): Actor => ({
  id,
  name,
  email,
  role,
  timeZone,
})

export function readSessionToken(request: Caller): string | undefined {
  try {
    return dbAuthSession(request as APIGatewayProxyEvent, getCookieName())?.session
  } catch {
    return undefined // An earlier instance on this port made it with another secret.
  }
}

async function findSessionUser(request: Caller): Promise<User | null> {
  // Another site can make a browser send our cookie, but not this header.
  if (request.httpMethod !== 'GET' && request.headers['auth-provider'] !== 'dbAuth') return null
  const token = readSessionToken(request)
  return typeof token === 'string' ? findSessionOwner(token) : null
}

/** Returns the owner of the API key or session, or null for a visitor. A revoked key is refused. */
export async function identifyCaller(request: Caller): Promise<Actor | null> {
  const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1]
  if (token?.startsWith(API_KEY_PREFIX)) {
    const owner = await findApiKeyOwner(token)
    if (!owner) throw unauthenticated()
    return toActor(owner)
  }
  const user = await findSessionUser(request)
  return user && toActor(user)
}

export async function requireActor(request: Caller): Promise<Actor> {
  const actor = await identifyCaller(request)
  if (!actor) throw unauthenticated()
  return actor
}

/** Does for a Fastify route what `requireActor` does for a function. */
export const requireRouteActor = ({ headers, method }: FastifyRequest): Promise<Actor> =>
  requireActor({ headers, httpMethod: method } as Caller)
