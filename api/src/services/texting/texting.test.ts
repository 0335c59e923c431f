import { createAdmin, createAgent } from 'test/database'
import { graphql } from 'test/graphql'
import { CLIENT_PHONE, postSignedWebhook, queueTestText, useTexting } from 'test/texting'

import { db } from 'src/lib/db'

const { twilio, reaches, textIn } = useTexting()

let admin, agent, subaccount
beforeEach(async () => {
  admin = await createAdmin()
  agent = await createAgent()
  const { sid, authToken, numbers } = twilio().state.accounts[1]
  subaccount = { phoneNumber: numbers[0], accountSid: sid, authToken }
})

const ASSIGN =
  'mutation ($agentId: String!, $input: TextSenderInput!) { assignTextSender(agentId: $agentId, input: $input) }'
const assign = (input, as = admin) => graphql(as, ASSIGN, { agentId: agent.id, input })

it("sends and receives on an agent's subaccount, checking webhooks with its token", async () => {
  await assign(subaccount)
  expect(JSON.stringify(await db.agentSender.findMany())).not.toContain(subaccount.authToken)
  const { accountSid, phoneNumber: from } = subaccount
  expect(await reaches((await queueTestText(agent)).id, 'delivered')).toMatchObject({
    accountSid,
    from,
  })
  expect((await textIn('Thanks')).accepted).toBe(true)

  const form = { AccountSid: accountSid, MessageSid: 'SM1', From: CLIENT_PHONE, Body: 'Hi' }
  expect((await postSignedWebhook('twilioInbound', form)).status).toBe(403)
  expect(await reaches((await queueTestText(admin)).id, 'delivered')).toMatchObject({
    from: '+15005550006',
  })
})

it('pauses only the subaccount whose token was rejected, until a new one is entered', async () => {
  await assign(subaccount)
  twilio().state.accounts[1].authToken = 'rotated'
  const paused = await reaches((await queueTestText(agent)).id, 'pending')
  await reaches((await queueTestText(admin)).id, 'delivered')
  const { textSenders } = await graphql(agent, '{ textSenders { pause { cause } } }')
  expect(textSenders).toEqual([{ pause: { cause: expect.stringContaining('20003') } }])

  await assign({ ...subaccount, authToken: 'rotated' })
  await reaches(paused.id, 'delivered')
})

it('refuses a sender that could not work, naming the field', async () => {
  await expect(assign({})).rejects.toThrow(/^phoneNumber/)
  await expect(assign({ phoneNumber: '500 555 0006' })).rejects.toThrow('already in use')
  await expect(assign({ messagingServiceSid: 'MG1' })).rejects.toThrow(/^messagingServiceSid/)
  await expect(assign({ ...subaccount, authToken: '' })).rejects.toThrow(/^authToken: Enter/)
  await expect(assign({ ...subaccount, authToken: 'wrong' })).rejects.toThrow(
    /^authToken: Twilio refused/
  )
  await expect(assign(subaccount, agent)).rejects.toMatchObject({ code: 'FORBIDDEN' })
  expect(await db.agentSender.count()).toBe(0)
})

it('shows only admins what is missing and the webhook address with its password', async () => {
  Object.assign(process.env, { TWILIO_AUTH_TOKEN: '', TWILIO_WEBHOOK_PASSWORD: 'secret' })
  const query = '{ twilioConnection { missingSettings inboundUrl } }'
  expect((await graphql(admin, query)).twilioConnection).toEqual({
    missingSettings: ['TWILIO_AUTH_TOKEN'],
    inboundUrl: expect.stringMatching(/^http:\/\/twilio:secret@.*twilioInbound#rc=3/),
  })
  expect((await graphql(agent, query)).twilioConnection).toBeNull()
})

it('prices texts by the policy that an admin sets', async () => {
  const input = {
    quietFrom: '21:00',
    quietUntil: '08:00',
    segmentPrice: 0.0083,
    photoPrice: 0.02,
    monthlyBudget: 19.99,
  }
  const UPDATE = `mutation ($input: TextingPolicyInput!) { updateTextingPolicy(input: $input) { ${Object.keys(input)} } }`
  await expect(graphql(agent, UPDATE, { input })).rejects.toMatchObject({ code: 'FORBIDDEN' })
  await expect(graphql(admin, UPDATE, { input: { ...input, quietFrom: '8pm' } })).rejects.toThrow(
    /^quietFrom/
  )
  expect((await graphql(admin, UPDATE, { input })).updateTextingPolicy).toEqual(input)
  expect(await queueTestText(agent, { body: 'x'.repeat(161) })).toMatchObject({
    priceMicros: 16_600,
  })
})
