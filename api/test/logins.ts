import { handler as auth } from 'src/functions/auth'
import { handler as graphql } from 'src/functions/graphql'
import { createCredentials } from 'src/lib/passwords'

import { createAgent } from './database'
import { call } from './http'

export const PASSWORD = 'three plain words'

const credentials = createCredentials(PASSWORD)

export const createMember = (overrides = {}) => createAgent({ ...credentials, ...overrides })

/** Returns the response and the headers that a browser would send from then on. */
export async function logIn(username, password: unknown = PASSWORD, options = {}) {
  const answer = await call(auth, { body: { method: 'login', username, password }, ...options })
  const cookies = (answer.headers['set-cookie'] ?? []) as string[]
  const cookie = cookies.map((line) => line.split(';')[0]).join('; ')
  return { ...answer, cookies, browser: { cookie, 'auth-provider': 'dbAuth' } }
}

export const isLoggedIn = async ({ browser }) =>
  (await auth({ httpMethod: 'GET', headers: browser } as never)).body !== ''

/** Returns the whole GraphQL response to a browser that sends these headers. */
export const queryWithHeaders = async (headers, query: string) =>
  (await call((request) => graphql(request, {} as never), { headers, body: { query } })).body
