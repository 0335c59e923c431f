import { createAdmin, createAgent, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'
import { createMember, isLoggedIn, logIn } from 'test/logins'

import { DEFAULT_HOURS } from 'src/domain/properties/availabilityRules'
import { db } from 'src/lib/db'

useDatabase()

const change = (as, { id }, access) =>
  graphql(as, `mutation { changeAgentAccess(id: "${id}", ${access}) { id } }`)

const UPDATE = `mutation($input: ProfileInput!) {
  profile: updateProfile(input: $input) { name phone timeZone defaultHours } }`

it('updates only the given parts of a profile', async () => {
  const agent = await createAgent()
  const update = async (input) => (await graphql(agent, UPDATE, { input })).profile
  expect(await update({ phone: '(512) 555-0142' })).toEqual({
    name: agent.name,
    phone: '+15125550142',
    timeZone: agent.timeZone,
    defaultHours: DEFAULT_HOURS,
  })
  const defaultHours = [{ dayOfWeek: 6, slots: ['10:00-14:00'] }]
  expect(await update({ phone: '', defaultHours })).toMatchObject({ phone: null, defaultHours })
})

it.each([
  ['name', { name: null }],
  ['timeZone', { timeZone: 'Mars/Olympus' }],
  ['defaultHours[0].slots[0]', { defaultHours: [{ dayOfWeek: 1, slots: ['17:00-09:00'] }] }],
])('reports an invalid %s', async (field, input) => {
  await expect(graphql(await createAgent(), UPDATE, { input })).rejects.toMatchObject({ field })
})

it('permanently revokes the sessions, keys and invitations of a deactivated user', async () => {
  const [admin, leaver] = [await createAdmin(), await createMember({ role: 'admin' })]
  const session = await logIn(leaver.email)
  await graphql(
    leaver,
    'mutation { inviteAgent(email: "friend@example.com", role: admin) { url } }'
  )

  await change(admin, leaver, 'active: false')
  expect((await graphql(admin, '{ agents { id } }')).agents).toEqual([{ id: admin.id }])
  await change(admin, leaver, 'active: true')

  expect(await isLoggedIn(session)).toBe(false)
  await expect(graphql(leaver, '{ me { id } }')).rejects.toMatchObject({ code: 'UNAUTHENTICATED' })
  expect(await db.invitation.count()).toBe(0)
  expect((await logIn(leaver.email)).status).toBe(200)
})

it.each(['active: false', 'role: agent'])(
  'keeps an admin when two set %s at once',
  async (access) => {
    const admins = [await createAdmin(), await createAdmin()]
    await Promise.allSettled(admins.map((admin) => change(admin, admin, access)))
    expect(await db.user.count({ where: { role: 'admin', deactivatedAt: null } })).toBe(1)
  }
)

it('closes booking with a deactivated agent, and notifies the admins', async () => {
  const [admin, leaver] = [await createAdmin(), await createAgent()]
  const place = { address: '12 Example Lane', timeZone: 'America/Chicago', availabilityRules: [] }
  await db.property.create({ data: { ...place, agentId: leaver.id } })
  await change(admin, leaver, 'active: false')
  expect(await db.property.findMany()).toMatchObject([{ bookingOpen: false }])
  expect(await db.attentionItem.findMany()).toMatchObject([{ kind: 'hand_over', ownerId: null }])
})

it('does not let an agent promote themselves', async () => {
  const agent = await createAgent()
  await expect(change(agent, agent, 'role: admin')).rejects.toMatchObject({ code: 'FORBIDDEN' })
})

it('stores an API key only as a hash', async () => {
  const agent = await createAgent()
  const { secret } = (
    await graphql(agent, 'mutation { key: createApiKey(name: "CRM") { secret } }')
  ).key
  expect((await graphql({ apiKey: secret }, '{ me { id } }')).me.id).toBe(agent.id)
  expect(JSON.stringify(await db.apiKey.findMany())).not.toContain(secret.slice(4, -4))
})

it('offers a login to visitors only in the sandbox', async () => {
  const offered = async () =>
    (await graphql(null, '{ installation { sandboxLogin { email } } }')).installation.sandboxLogin
  expect(await offered()).not.toBeNull()
  process.env.APP_MODE = 'live'
  expect(await offered()).toBeNull()
})
