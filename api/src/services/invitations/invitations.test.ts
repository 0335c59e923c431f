import { advanceClock } from 'test/clock'
import { createAdmin, createAgent, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'
import { logIn, PASSWORD } from 'test/logins'

import { loadBrokerageName } from 'src/domain/accounts/brokerage'
import { bindDatabase } from 'src/domain/accounts/installation'
import { issueFirstAdminLink } from 'src/domain/accounts/invitations'
import { db } from 'src/lib/db'
import { DAY } from 'src/lib/time'

useDatabase()

const invite = async (as, email) =>
  (await graphql(as, `mutation { inviteAgent(email: "${email}") { url invitation { id } } }`))
    .inviteAgent

const join = (url, input = {}) =>
  graphql(
    null,
    'mutation($token: String!, $input: JoinInput!) { acceptInvitation(token: $token, input: $input) }',
    {
      token: url.split('/').pop(),
      input: { name: 'Dana Sample', password: PASSWORD, timeZone: 'America/Denver', ...input },
    }
  )

it('creates only the invited account, whatever else the request contains', async () => {
  await bindDatabase()
  const { url } = await invite(await createAdmin(), 'Dana@Example.com')
  await expect(join(url, { phone: '12' })).rejects.toMatchObject({ field: 'phone' })
  await join(url, { email: 'other@example.com', brokerageName: 'Mine', phone: '512 555 0142' })

  const { body } = await logIn('dana@example.com')
  expect(await db.user.findUnique({ where: body })).toMatchObject({
    role: 'agent',
    phone: '+15125550142',
  })
  expect(await loadBrokerageName(db)).toBe('')
  await expect(join(url)).rejects.toThrow('has been used')
})

it('lets only an admin invite, and only someone new', async () => {
  const [agent, admin] = [await createAgent(), await createAdmin()]
  await expect(invite(agent, 'dana@example.com')).rejects.toMatchObject({ code: 'FORBIDDEN' })
  await expect(invite(admin, agent.email)).rejects.toThrow('already has an account')
})

it('refuses a link that was replaced, revoked or has expired', async () => {
  const admin = await createAdmin()
  const replaced = await invite(admin, 'dana@example.com')
  const old = await invite(admin, 'dana@example.com')
  const revoked = await invite(admin, 'eli@example.com')
  await graphql(admin, `mutation { revokeInvitation(id: "${revoked.invitation.id}") }`)
  for (const { url } of [replaced, revoked]) await expect(join(url)).rejects.toThrow('expired')
  advanceClock(8 * DAY)
  await expect(join(old.url)).rejects.toThrow('expired')
})

it('makes one first admin, even when two links are used at once', async () => {
  await bindDatabase()
  const links = [await issueFirstAdminLink(), await issueFirstAdminLink()]
  await Promise.allSettled(
    links.map((url, i) =>
      join(url, { email: `first-${i}@example.com`, brokerageName: 'Example Realty' })
    )
  )
  expect(await db.user.findMany()).toMatchObject([{ role: 'admin' }])
  expect(await loadBrokerageName(db)).toBe('Example Realty')
  expect(await issueFirstAdminLink()).toBeNull()
})
