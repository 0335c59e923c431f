import type { Context } from 'aws-lambda'
import { z } from 'zod'

import { DbAuthHandler } from '@redwoodjs/auth-dbauth-api'

import {
  endSession,
  SESSION_LIFETIME,
  startSession,
  withLoginRateLimit,
} from 'src/domain/accounts/api'
import { recordAuditEntry, toAuditAuthor } from 'src/domain/operations/api'
import { isCrossSiteRequest } from 'src/http/crossSite'
import {
  createEndpoint,
  getClientAddress,
  type HttpHandler,
  type HttpRequest,
  type HttpResponse,
  jsonResponse,
  readBodyJson,
} from 'src/http/endpoint'
import { getCookieName, identifyCaller, readSessionToken } from 'src/http/identifyCaller'
import { isHttps } from 'src/lib/config'
import { db } from 'src/lib/db'
import { forbidden, invalid, UserError } from 'src/lib/errors'
import { createCredentials } from 'src/lib/passwords'
import { SECOND } from 'src/lib/time'
import { email, validate } from 'src/lib/validation'

const loginInput = z.object({ username: email(), password: z.string().max(200) })

const createWrongLoginError = (): UserError =>
  new UserError(401, 'wrong_login', 'That email and password do not match an account.')

/**
 * Lets dbAuth check the password and set the cookie. Its reset and sign-up flows are off, because
 * they reveal who has an account. Invitations and resets are GraphQL mutations instead.
 */
async function callDbAuth(request: HttpRequest, body: object): Promise<HttpResponse> {
  // The headers are dropped, because dbAuth answers a login with a stale cookie by logging out.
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
      name: getCookieName(),
      // SameSite is Lax, so that the cookie is sent when a provider's consent page redirects back.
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
  const { username, password } = validate(loginInput, readBodyJson(request))
  return withLoginRateLimit({ email: username, address: getClientAddress(request) }, async () => {
    const user = await db.user.findUnique({ where: { email: username, deactivatedAt: null } })
    if (!user) {
      // Hashing takes as long as checking a password, so timing does not reveal who has an account.
      createCredentials(password)
      throw createWrongLoginError()
    }
    const response = await callDbAuth(request, { method: 'login', username, password })
    if (response.statusCode !== 200) throw createWrongLoginError()
    await recordAuditEntry(toAuditAuthor(user, getClientAddress(request), 'session'), {
      action: 'logIn',
    })
    return { ...response, body: JSON.stringify({ id: user.id }) }
  })
}

async function logOut(request: HttpRequest): Promise<HttpResponse> {
  await endSession(readSessionToken(request) ?? '')
  return callDbAuth(request, { method: 'logout' })
}

/** dbAuth's web client treats any text as logged in, and an empty body as logged out. */
const getToken = createEndpoint('GET', async (request) => ({
  ...jsonResponse(200, null),
  body: (await identifyCaller(request))?.id ?? '',
}))

const logInOrOut = createEndpoint('POST', (request) => {
  if (isCrossSiteRequest(request.headers))
    throw forbidden("Log in and out on Porchlight's own pages.")
  const { method } = validate(
    z.object({ method: z.enum(['login', 'logout']) }),
    readBodyJson(request)
  )
  return method === 'login' ? logIn(request) : logOut(request)
})

export const handler: HttpHandler = (request) =>
  request.httpMethod === 'GET' ? getToken(request) : logInOrOut(request)
