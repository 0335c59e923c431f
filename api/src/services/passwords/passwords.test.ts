import { advanceClock } from 'test/clock'
import { createAdmin, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'
import { queryWithHeaders, createMember, isLoggedIn, logIn, PASSWORD } from 'test/logins'
import { useSimulator } from 'test/simulators'

import { db } from 'src/lib/db'
import { HOUR } from 'src/lib/time'
import { mailSimulator } from 'src/sandbox/mail/simulator'

useDatabase()
useSimulator(mailSimulator)

const NEW = 'four other plain words'

const linkFor = async ({ id }) =>
  (
    await graphql(
      await createAdmin(),
      `mutation { url: createPasswordResetLink(agentId: "${id}") }`
    )
  ).url

const reset = (url, password = NEW) =>
  graphql(
    null,
    `mutation { resetPassword(token: "${url.split('#')[1]}", password: "${password}") }`
  )

const request = (email) => graphql(null, `mutation { requestPasswordReset(email: "${email}") }`)

it('resets a password once, ends every session and lifts a lock-out', async () => {
  const user = await createMember()
  const [session, url] = [await logIn(user.email), await linkFor(user)]
  for (let i = 0; i < 11; i++) await logIn(user.email, 'a guess')
  await expect(reset(url, 'short')).rejects.toMatchObject({ field: 'password' })

  const attempts = await Promise.allSettled([reset(url), reset(url)])
  expect(attempts.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected'])
  expect(await isLoggedIn(session)).toBe(false)
  expect([(await logIn(user.email)).status, (await logIn(user.email, NEW)).status]).toEqual([
    401, 200,
  ])
})

it('refuses a link that was replaced or is too old', async () => {
  const user = await createMember()
  const [replaced, latest] = [await linkFor(user), await linkFor(user)]
  await expect(reset(replaced)).rejects.toThrow('expired')
  advanceClock(2 * HOUR + 1000)
  await expect(reset(latest)).rejects.toThrow('expired')
})

it('responds to and rate limits reset requests the same way with or without an account', async () => {
  const { email } = await createMember()
  for (const address of [email, 'nobody@example.com']) {
    for (let i = 0; i < 3; i++)
      expect(await request(address)).toEqual({ requestPasswordReset: true })
    await expect(request(address)).rejects.toMatchObject({ code: 'RATE_LIMITED' })
  }
  expect((await db.email.findMany()).map(({ to }) => to)).toEqual([email, email, email])
})

it('changes a password given the current one, and ends the other sessions', async () => {
  const { email } = await createMember()
  const [here, elsewhere] = [await logIn(email), await logIn(email)]
  const change = async (current) => {
    const query = `mutation { changePassword(currentPassword: "${current}", password: "${NEW}") }`
    return queryWithHeaders(here.browser, query)
  }
  expect((await change('a guess')).errors[0].extensions.field).toBe('currentPassword')
  expect((await change(PASSWORD)).data).toEqual({ changePassword: true })
  expect([await isLoggedIn(here), await isLoggedIn(elsewhere)]).toEqual([true, false])
  expect((await logIn(email, NEW)).status).toBe(200)
})

it('changes the login email, given the password and an address that nobody else has', async () => {
  const [member, colleague] = [await createMember(), await createMember()]
  await linkFor(member)
  await graphql(
    await createAdmin(),
    'mutation { inviteAgent(email: "soon@example.com", role: agent) { url } }'
  )
  const change = (email, password = PASSWORD) =>
    graphql(
      member,
      `mutation { changeEmail(email: "${email}", currentPassword: "${password}") { id } }`
    )

  await expect(change('new@example.com', 'a guess')).rejects.toThrow('currentPassword:')
  for (const email of [colleague.email.toUpperCase(), 'soon@example.com', 'nonsense']) {
    await expect(change(email)).rejects.toThrow('email:')
  }
  await change(' New@Example.com')
  expect((await logIn(member.email)).status).toBe(401)
  expect((await logIn('new@example.com')).status).toBe(200)
  expect((await db.user.findUnique({ where: { id: member.id } })).resetToken).toBeNull()
})
