// Walks every route of the real server. A new route needs no test of its own.
import { readRows } from 'test/access/rows'
import { useApp } from 'test/app'
import { useDatabase } from 'test/database'
import { createMember, isLoggedIn, logIn, PASSWORD } from 'test/logins'

import { db } from 'src/lib/db'

useDatabase()
const startApp = useApp()
afterEach(() => jest.restoreAllMocks())

const GRAPHQL = '/.redwood/functions/graphql'
const AUTH = '/.redwood/functions/auth'
const ELSEWHERE = 'https://elsewhere.example'

const logInAsAdmin = async () => logIn((await createMember({ role: 'admin' })).email)

it('gives every answer a policy that runs no foreign script, and lets no other site read it', async () => {
  const { app, served } = await startApp()
  const requests = [
    ...served,
    ...served.map(({ url }) => ({ method: 'OPTIONS', url })),
    ...['/%zz', '/assets/app-1.js', '/favicon.svg'].map((url) => ({ method: 'GET', url })),
  ]
  expect(requests).toContainEqual({ method: 'POST', url: '/sms/send' })
  for (const request of requests) {
    const headers = { origin: ELSEWHERE, 'access-control-request-method': 'POST' }
    const answer = await app.inject({ ...request, headers } as object)
    expect({ request, ...answer.headers }).toMatchObject({
      request,
      'content-security-policy': expect.stringMatching(
        /^default-src 'none';.*frame-ancestors 'none'/
      ),
      'x-frame-options': 'DENY',
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'same-origin',
    })
    expect(answer.headers['content-security-policy']).not.toMatch(/script-src (?!'self';)/)
    expect(Object.keys(answer.headers).join()).not.toMatch(/access-control|strict-transport/)
  }
})

it('tells browsers to stay on HTTPS once the public address uses it', async () => {
  process.env.API_BASE_URL = 'https://showings.example.com'
  const { app } = await startApp()
  for (const url of ['/', '/healthz', '/%zz']) {
    expect((await app.inject(url)).headers['strict-transport-security']).toBe('max-age=31536000')
  }
})

it('lets no cache keep a private answer', async () => {
  const { app } = await startApp()
  const headers = { ...(await logInAsAdmin()).browser, authorization: 'Bearer cookie' }
  for (const url of [`${GRAPHQL}?query={me{email}}`, AUTH, '/exports/contacts.csv']) {
    const answer = await app.inject({ url, headers })
    expect([url, answer.statusCode, answer.headers['cache-control']]).toEqual([
      url,
      200,
      'no-store',
    ])
  }
})

it('ignores the session on a request that could change something, unless it has our header', async () => {
  const { app, served } = await startApp()
  const { browser } = await logInAsAdmin()
  const lookUp = jest.spyOn(db.user, 'findFirst')
  async function usingTheSession(headers) {
    const found = []
    for (const request of served.filter(({ method }) => method !== 'GET')) {
      lookUp.mockClear()
      const payload = request.url === GRAPHQL ? { query: '{ me { id } }' } : { showingId: 'none' }
      await app.inject({ ...request, headers, payload } as object)
      if (lookUp.mock.calls.length > 0) found.push(`${request.method} ${request.url}`)
    }
    return found
  }
  expect(await usingTheSession({ cookie: browser.cookie })).toEqual([])
  expect(await usingTheSession({ ...browser, authorization: 'Bearer cookie' })).toEqual(
    expect.arrayContaining([`POST ${GRAPHQL}`, 'POST /cancel-showing', 'PUT /posting/logo'])
  )
})

it("changes nobody's records on a GET", async () => {
  const { app, served } = await startApp()
  const { browser } = await logInAsAdmin()
  const headers = { ...browser, authorization: 'Bearer cookie' }
  const payload = { query: 'mutation { createApiKey(name: "Mine") { secret } }' }
  const before = await readRows()
  for (const { url } of served.filter(({ method }) => method === 'GET')) {
    await app.inject({ url, headers, query: { ...payload, method: 'logout' } })
  }
  expect(await readRows()).toEqual(before)
  await app.inject({ method: 'POST', url: GRAPHQL, headers, payload })
  expect(await readRows()).not.toEqual(before)
})

it('treats a query that arrives as a link as anonymous', async () => {
  const { app } = await startApp()
  const { cookie } = (await logInAsAdmin()).browser
  const answer = await app.inject({ url: `${GRAPHQL}?query={me{id}}`, headers: { cookie } })
  expect(answer.json().errors).toMatchObject([{ extensions: { code: 'UNAUTHENTICATED' } }])
})

it.each([
  [{ 'sec-fetch-site': 'cross-site', origin: ELSEWHERE }, 403],
  [{ 'sec-fetch-site': 'same-site' }, 403],
  [{ origin: ELSEWHERE }, 403],
  [{ origin: 'null' }, 403],
  [{ 'sec-fetch-site': 'same-origin', origin: 'https://showings.example.com' }, 200],
  [{ origin: 'http://192.0.2.7:8910', host: '192.0.2.7:8910' }, 200],
  [{}, 200],
])('answers a login or logout sent with %j with %d', async (from, status) => {
  const { app } = await startApp()
  const { email } = await createMember()
  const session = await logIn(email)
  const headers = { ...from, cookie: session.browser.cookie }
  for (const method of ['login', 'logout']) {
    const payload = { method, username: email, password: PASSWORD }
    const answer = await app.inject({ method: 'POST', url: AUTH, headers, payload })
    expect([answer.statusCode, 'set-cookie' in answer.headers]).toEqual([status, status === 200])
  }
  expect(await isLoggedIn(session)).toBe(status === 403)
})
