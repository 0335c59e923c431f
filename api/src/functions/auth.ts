import type { Context } from 'aws-lambda'
import { z } from 'zod'

import { DbAuthHandler } from '@redwoodjs/auth-dbauth-api'

import { endSession, SESSION_LIFETIME, startSession } from 'src/domain/accounts/sessions'
import { throttled } from 'src/domain/accounts/throttle'
import { audit, authorOf } from 'src/domain/operations/audit/record'
import { isHttps } from 'src/lib/config'
import { db } from 'src/lib/db'
import { forbidden, invalid, Refusal } from 'src/lib/errors'
import { SECOND } from 'src/lib/time'
import { email, validate } from 'src/lib/validation'
import { bodyJson, clientAddress, endpoint, type HttpHandler, json } from 'src/server/http'
import type { HttpRequest, HttpResponse } from 'src/server/http'
import { cookieName, identify, sessionToken } from 'src/server/identify'
import { isFromAnotherSite } from 'src/server/otherSites'
import { credentialsFor } from 'src/server/passwords'

const LOGIN = z.object({ username: email(), password: z.string().max(200) })

const wrongLogin = (): Refusal =>
  new Refusal(401, 'wrong_login', 'That email and password do not match an account.')

/**
 * dbAuth checks passwords and makes cookies. Its reset and sign-up flows are off, because they tell
 * who has an account; invitations and resets are GraphQL mutations.
 */
async function dbAuth(request: HttpRequest, body: object): Promise<HttpResponse> {
  // A stale cookie would make dbAuth answer a login by logging out.
  const event = { ...request, headers: {}, queryStringParameters: {}, body: JSON.stringify(body) }
  const off = { enabled: false } as const
  const response = await new DbAuthHandler(event, {} as Context, {
    db,
    authModelAccessor: 'user',
    authFields: {
      id: 'id',
      username: 'email',
      hashedPassword: 'hashedPassword',
      salt: 'salt',
      resetToken: 'resetToken',
      resetTokenExpiresAt: 'resetTokenExpiresAt',
    },
    allowedUserFields: ['id', 'session'],
    cookie: {
      name: cookieName(),
      // Lax, so that the cookie comes along when a provider's consent page sends the agent back.
      attributes: {
        HttpOnly: true,
        Path: '/',
        SameSite: 'Lax',
        Secure: isHttps(),
      },
    },
    login: {
      expires: SESSION_LIFETIME / SECOND,
      handler: async ({ id }: { id: string }) => ({ id, session: await startSession(id) }),
    },
    forgotPassword: off,
    resetPassword: off,
    signup: off,
  }).invoke()
  return response as HttpResponse
}

async function logIn(request: HttpRequest): Promise<HttpResponse> {
  // Another site can make a browser post a form, but not JSON.
  if (!request.headers['content-type']?.startsWith('application/json')) {
    throw invalid('content-type', 'Use application/json.')
  }
  const { username, password } = validate(LOGIN, bodyJson(request))
  return throttled({ email: username, address: clientAddress(request) }, async () => {
    const user = await db.user.findUnique({ where: { email: username, deactivatedAt: null } })
    if (!user) {
      credentialsFor(password) // Takes as long as checking one, which hides who has an account.
      throw wrongLogin()
    }
    const response = await dbAuth(request, { method: 'login', username, password })
    if (response.statusCode !== 200) throw wrongLogin()
    await audit(authorOf(user, clientAddress(request), 'session'), { action: 'logIn' })
    return { ...response, body: JSON.stringify({ id: user.id }) }
  })
}

async function logOut(request: HttpRequest): Promise<HttpResponse> {
  await endSession(sessionToken(request) ?? '')
  return dbAuth(request, { method: 'logout' })
}

/** dbAuth's web client takes any text for a login, and none for a visitor. */
const getToken = endpoint('GET', async (request) => ({
  ...json(200, null),
  body: (await identify(request))?.id ?? '',
}))

const post = endpoint('POST', (request) => {
  if (isFromAnotherSite(request.headers))
    throw forbidden("Log in and out on Porchlight's own pages.")
  const { method } = validate(z.object({ method: z.enum(['login', 'logout']) }), bodyJson(request))
  return method === 'login' ? logIn(request) : logOut(request)
})

export const handler: HttpHandler = (request) =>
  request.httpMethod === 'GET' ? getToken(request) : post(request)
