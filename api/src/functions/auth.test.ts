import { advanceClock } from 'test/clock'
import { useDatabase } from 'test/database'
import { call } from 'test/http'
import { queryWithHeaders, createMember, isLoggedIn, logIn, PASSWORD } from 'test/logins'

import { DAY, MINUTE } from 'src/lib/time'

import { handler } from './auth'

useDatabase()

const currentUser = async (headers) =>
  (await queryWithHeaders(headers, '{ redwood { currentUser } }')).data.redwood.currentUser

it('logs in however the email is typed, and reveals nothing private', async () => {
  const { id, name, email, role, timeZone } = await createMember()
  const login = await logIn(` ${email.toUpperCase()} `)
  expect(login.body).toEqual({ id })
  expect(await currentUser(login.browser)).toEqual({ id, name, email, role, timeZone })
})

it('hides its cookie from scripts and other sites, and marks it secure behind HTTPS', async () => {
  const { email } = await createMember()
  process.env.API_BASE_URL = 'https://showings.example.com'
  const { cookies, browser } = await logIn(email)
  expect(cookies[1]).toMatch(/^__Host-.*HttpOnly;Path=\/;SameSite=Lax;Secure/)
  expect(await currentUser(browser)).toMatchObject({ email })
  expect(await currentUser({ cookie: browser.cookie })).toBeNull()
  const asForm = await logIn(email, PASSWORD, { headers: { 'content-type': 'text/plain' } })
  expect(asForm.status).toBe(400)
})

it('gives one response for a wrong password, an unknown address and a deactivated account', async () => {
  const [active, gone] = [await createMember(), await createMember({ deactivatedAt: new Date() })]
  const wrong = await logIn(active.email, 'something else')
  expect(wrong).toMatchObject({ status: 401, cookies: [] })
  expect(await logIn('nobody@example.com')).toEqual(wrong)
  expect(await logIn(gone.email)).toEqual(wrong)
})

it.each([
  { method: 'signup', username: 'new@example.com', password: PASSWORD },
  { method: 'forgotPassword', username: 'new@example.com' },
  { method: 'login', username: { contains: '@' }, password: PASSWORD },
  '{',
])('refuses %j', async (body) => {
  await createMember()
  expect((await call(handler, { body })).status).toBe(400)
})

it('allows ten wrong passwords for an account from any address, and allows logins again later', async () => {
  const { email } = await createMember()
  const guess = (_, i) => logIn(email, 'a guess', { address: `203.0.113.${i}` })
  const answers = await Promise.all(Array.from({ length: 14 }, guess))
  expect(answers.filter(({ status }) => status === 401)).toHaveLength(10)
  expect((await logIn(email)).status).toBe(429)
  advanceClock(16 * MINUTE)
  expect((await logIn(email)).status).toBe(200)
})

it('allows thirty failures from an address, and does not count successes', async () => {
  const { email } = await createMember()
  for (let i = 0; i < 29; i++) await logIn(`guess-${i}@example.com`)
  expect([(await logIn(email)).status, (await logIn(email)).status]).toEqual([200, 200])
  expect((await logIn('last@example.com')).status).toBe(401)
  expect((await logIn(email)).status).toBe(429)
  expect((await logIn(email, PASSWORD, { address: '203.0.113.1' })).status).toBe(200)
})

it('ends a session on logging out or after thirty days, whoever kept the cookie', async () => {
  const { email } = await createMember()
  const [phone, desk] = [await logIn(email), await logIn(email)]
  await handler({
    httpMethod: 'POST',
    headers: phone.browser,
    body: '{"method":"logout"}',
  } as never)
  expect([await isLoggedIn(phone), await isLoggedIn(desk)]).toEqual([false, true])
  advanceClock(31 * DAY)
  expect(await isLoggedIn(desk)).toBe(false)
})

it('ignores a cookie from an earlier installation', async () => {
  const { email } = await createMember()
  const { browser } = await logIn(email)
  process.env.SESSION_SECRET = 'another secret, as after deleting the data folder'
  expect(await currentUser(browser)).toBeNull()
  expect(await isLoggedIn(await logIn(email, PASSWORD, { headers: browser }))).toBe(true)
})
