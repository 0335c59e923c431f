import type { User } from '@prisma/client'
import type { APIGatewayProxyEvent } from 'aws-lambda'

import { dbAuthSession } from '@redwoodjs/auth-dbauth-api'

import { API_KEY_PREFIX, ownerOfApiKey } from 'src/domain/accounts/apiKeys'
import type { Actor } from 'src/lib/actor'
import { config } from 'src/lib/config'
import { db } from 'src/lib/db'
import { unauthenticated } from 'src/lib/errors'

/** Browsers share cookies between ports, and instances run side by side. */
export const cookieName = (): string => `porchlight_${config().PORT}`

export type Caller = Pick<APIGatewayProxyEvent, 'headers' | 'httpMethod'>

const asActor = ({ id, name, email, role, timeZone }: User): Actor => ({
  id,
  name,
  email,
  role,
  timeZone,
})

async function sessionUser(request: Caller): Promise<User | null> {
  // Another site can make a browser send our cookie, but not this header.
  if (request.httpMethod !== 'GET' && request.headers['auth-provider'] !== 'dbAuth') return null
  const session = dbAuthSession(request as APIGatewayProxyEvent, cookieName())
  if (typeof session?.id !== 'string') return null
  return db.user.findUnique({ where: { id: session.id, deactivatedAt: null } })
}

/** The owner of the API key or session; null for an anonymous visitor. A dead key is refused. */
export async function identify(request: Caller): Promise<Actor | null> {
  const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1]
  if (token?.startsWith(API_KEY_PREFIX)) {
    const owner = await ownerOfApiKey(token)
    if (!owner) throw unauthenticated()
    return asActor(owner)
  }
  const user = await sessionUser(request)
  return user && asActor(user)
}

export async function requireActor(request: Caller): Promise<Actor> {
  const actor = await identify(request)
  if (!actor) throw unauthenticated()
  return actor
}
