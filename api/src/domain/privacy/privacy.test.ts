import { advanceClock, setNow } from 'test/clock'
import { createAdmin, createAgent, openAttention } from 'test/database'
import { addRule, meetingAt } from 'test/followUps'
import { graphql } from 'test/graphql'
import { addProperty, book, cancel, chicago, showingRow, useScheduling } from 'test/scheduling'
import { columnsMatching } from 'test/search'
import { CLIENT, messageRow, postSigned, queue } from 'test/texting'

import { startBulkText } from 'src/domain/bulk/sending'
import { syncAllCalendars } from 'src/domain/calendars/polling'
import { upsertContact } from 'src/domain/contacts/contacts'
import { foldDeliveryChanges } from 'src/domain/delivery/totals'
import { queueEmail } from 'src/domain/email/email'
import { consentOf } from 'src/domain/messaging/consent'
import { reconcile } from 'src/domain/messaging/delivery/reconcile'
import { giveFeedback } from 'src/domain/selling/feedback'
import { feedbackUrl } from 'src/domain/selling/links'
import { addOpenHouse, signIn } from 'src/domain/selling/openHouses'
import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'
import { contacts } from 'src/tasks/contacts'
import { followUps } from 'src/tasks/followUps'

import { applyRetention, BATCH } from './retention'

const { connected, runUntil, sentTo, settle, textIn, worker } = useScheduling(followUps, contacts)

jest.setTimeout(300_000)

const EMAIL = 'zq@client.example'
const PERSON = { name: 'Zephyr Quillon', phone: CLIENT, email: EMAIL }
const AS_CLIENT = {
  clientName: PERSON.name,
  clientPhone: CLIENT,
  clientEmail: EMAIL,
  smsConsent: true,
}
const TRACES = /Zephyr|Quillon|zq@client|(\b|512)555\W?0142/i
const CONSENT = ['ConsentEvent.phone', 'PhoneStanding.phone']

let agent, calendar, property, contact
beforeEach(async () => {
  calendar = await connected('google')
  agent = calendar.agent
  property = await addProperty(agent)
  contact = await upsertContact(db, { agentId: agent.id, ...PERSON })
  await reconcile([])
})

const act = async (as, field: string, { id } = contact) =>
  (await graphql(as, `mutation { ${field}(id: "${id}") }`))[field]

async function sync() {
  await syncAllCalendars(db)
  await settle()
}

/** Puts the person in every kind of record. Returns their past and their upcoming showing. */
async function createRecordsForPerson() {
  await addRule(agent)
  const past = (await book(property, chicago(4, 13), AS_CLIENT)).body
  const coming = (await book(property, chicago(8, 10), AS_CLIENT)).body
  const dropped = (await book(property, chicago(7, 10), AS_CLIENT)).body
  const attendees = [{ email: EMAIL, name: PERSON.name }]
  await calendar.add(meetingAt(6, 10, { title: 'Coffee with Zephyr', attendees }))
  const { id: openHouse } = await addOpenHouse(agent, property.id, chicago(4, 10), chicago(4, 12))
  await signIn(openHouse, AS_CLIENT, '192.0.2.1')
  await sync()
  await cancel({ manageToken: dropped.manageToken, reason: 'Zephyr is away' })
  await runUntil(chicago(4, 16))
  await sync()

  const token = feedbackUrl(past.showingId).split('/').at(-1)
  await giveFeedback(token, { rating: 4, comment: 'The Quillon family liked it' }, '192.0.2.1')
  await textIn('HELP')
  await textIn('This is Zephyr, how old is the roof?')
  const inbound = await db.message.findFirst({ where: { purpose: 'inbound' } })
  await db.messageMedia.create({
    data: { messageId: inbound.id, contentType: 'image/jpeg', bytes: Buffer.from('a photo') },
  })
  const bulk = { requestKey: 'a', wording: 'Hi {{ firstName }}', audience: {} }
  await startBulkText(agent.id, bulk)
  await queue(agent, { key: `price-cut:1:${CLIENT}`, contactId: contact.id })
  await queueEmail(db, { key: 'a', ownerId: agent.id, to: EMAIL, subject: 'Hi', text: 'Hi Zephyr' })
  const note = `recordContactConsent(id: "${contact.id}", agreed: true, note: "Zephyr said so")`
  await graphql(agent, `mutation { ${note} { id } }`)
  const theirHome = await addProperty(agent, { address: '9 Sample Court', sellerPhone: CLIENT })
  await db.sellerReport.create({
    data: { propertyId: theirHome.id, weeklyPhone: CLIENT, weeklyEmail: EMAIL },
  })
  await settle()
  await textIn('Wrong number')
  await queue(agent, { body: 'Held for Zephyr' })
  await settle()
  return { past, coming }
}

describe('erasure', () => {
  it('leaves nothing of the person in any table but their number, opted out', async () => {
    const { past, coming } = await createRecordsForPerson()
    const tablesBefore = new Set((await columnsMatching(TRACES)).map((at) => at.split('.')[0]))
    expect([...tablesBefore]).toEqual(
      expect.arrayContaining([
        ...['BulkRecipient', 'CalendarEvent', 'Contact', 'Email', 'Feedback', 'FollowUp'],
        ...['Message', 'OwnEvent', 'Property', 'RateLimit', 'SellerReport', 'Send', 'Showing'],
        ...['SignIn', 'Thread'],
      ])
    )
    await foldDeliveryChanges()
    const spend = { where: { measure: 'spend' }, _sum: { amount: true } } as const
    const [spent, sent] = [await db.deliveryTotal.aggregate(spend), sentTo().length]

    await act(agent, 'eraseContact')
    expect(await columnsMatching(TRACES)).toEqual(CONSENT)
    expect(await db.messageMedia.count()).toBe(0)

    // The jobs, Twilio's message list and the calendar sync must not bring the data back.
    await reconcile([])
    await settle()
    await sync()
    await runUntil(chicago(9, 12))
    expect(await columnsMatching(TRACES)).toEqual(CONSENT)
    expect(sentTo()).toHaveLength(sent)
    expect(await showingRow(past)).toMatchObject({ status: 'confirmed' })
    expect(await showingRow(coming)).toMatchObject({ status: 'canceled' })
    expect(await cancel({ manageToken: coming.manageToken })).toMatchObject({ status: 404 })
    const events = await calendar.events()
    expect(events.map(({ title }) => title).sort()).toEqual([
      'Coffee with Zephyr',
      'Showing: 12 Example Lane',
    ])
    await foldDeliveryChanges()
    expect(await db.deliveryTotal.aggregate(spend)).toEqual(spent)
    const { messages } = await graphql(agent, '{ messages { nodes { partyName body } } }')
    expect(messages.nodes).toContainEqual({ partyName: 'an erased contact', body: '(erased)' })
  })

  it('keeps a new booking or a new contact from being texted', async () => {
    await act(agent, 'eraseContact')
    expect((await book(property, chicago(5, 10), AS_CLIENT)).status).toBe(201)
    const sms = `mutation { sendSms(to: "${CLIENT}", body: "Hello") { status } }`
    expect(await graphql(agent, sms)).toEqual({ sendSms: { status: 'suppressed' } })
    await settle()
    expect([sentTo(), await consentOf(db, CLIENT)]).toEqual([[], 'opted_out'])
  })

  it("erases another agent's records only for an admin, and never someone who only shares the number", async () => {
    const other = await createAgent()
    await book(await addProperty(other), chicago(5, 10), AS_CLIENT)
    const spouse = await db.contact.create({
      data: { agentId: other.id, firstName: 'Morgan', lastName: 'Sample', phone: CLIENT },
    })
    const toSpouse = await queue(other, { contactId: spouse.id })
    await settle()
    await expect(act(other, 'eraseContact')).rejects.toThrow('No such contact')
    expect((await act(agent, 'exportContact')).showings).toEqual([])

    await act(agent, 'eraseContact')
    expect(await columnsMatching(/Quillon/)).toContain('Showing.clientName')

    const [admin, theirs] = [
      await createAdmin(),
      await upsertContact(db, { ...PERSON, agentId: agent.id }),
    ]
    const preview = `{ erasurePreview(contactId: "${theirs.id}") { contacts sharers comingShowings } }`
    expect((await graphql(admin, preview)).erasurePreview).toEqual({
      contacts: 2,
      sharers: 1,
      comingShowings: 1,
    })
    await act(admin, 'eraseContact', theirs)
    expect(await columnsMatching(/Quillon/)).toEqual([])
    expect(await db.contact.findMany()).toEqual([spouse])
    expect(await messageRow(toSpouse.id)).toMatchObject({ erasedAt: null })
  })

  it('changes nothing while a text to them is on its way', async () => {
    const [flying, waiting] = [await queue(agent), await queue(agent)]
    await db.send.update({ where: { id: flying.id }, data: { state: 'sending' } })
    await expect(act(agent, 'eraseContact')).rejects.toThrow('on its way')
    expect(await db.send.findUnique({ where: { id: waiting.id } })).toMatchObject({
      state: 'pending',
    })
    expect([await db.contact.count(), await consentOf(db, CLIENT)]).toEqual([1, 'none'])
  })

  it('ignores a failure that Twilio reports afterwards', async () => {
    const { id } = await queue(agent)
    await act(agent, 'eraseContact')
    const report = { MessageSid: 'SM1', MessageStatus: 'undelivered', ErrorCode: '30003' }
    await postSigned('twilioCallback', report, { query: { id } })
    await worker.runFor(DAY)
    expect(await messageRow(id)).toMatchObject({ status: 'undelivered' })
    expect([await db.message.count(), await openAttention()]).toEqual([1, []])
  })

  it("keeps an agent's own number and notices, and leaves the shared queue to admins", async () => {
    const notice = await queue(agent, { to: agent.phone, purpose: 'notice' })
    await act(
      agent,
      'eraseContact',
      await upsertContact(db, { agentId: agent.id, phone: agent.phone })
    )
    expect(await consentOf(db, agent.phone)).toBe('none')
    expect(await messageRow(notice.id)).toMatchObject({ erasedAt: null })

    const shared = await upsertContact(db, { agentId: null, email: 'someone@example.com' })
    await expect(act(agent, 'eraseContact', shared)).rejects.toThrow('Only an admin')
  })
})

it('exports every kind of record, decrypted, and nothing about anyone else', async () => {
  await createRecordsForPerson()
  await book(property, chicago(9, 10), { clientName: 'Other Person', clientPhone: '+15125550177' })
  await queue(agent, {
    key: `new-text:${(await db.message.findFirst({ where: { purpose: 'inbound' } })).id}`,
    to: '+15125550188',
    purpose: 'notice',
    body: 'Approve at https://example.com/a/secret',
  })
  const data = await act(agent, 'exportContact')

  const empty = Object.keys(data).filter((part) => data[part].length === 0)
  expect(empty).toEqual(['suppressions'])
  expect(data.contacts).toMatchObject([{ firstName: 'Zephyr', phone: CLIENT, email: EMAIL }])
  const ours = sentTo().filter((text) => !text.startsWith('Reply STOP to unsubscribe'))
  expect(data.texts.map(({ body }) => body)).toEqual(
    expect.arrayContaining([...ours, 'This is Zephyr, how old is the roof?'])
  )
  expect(Buffer.from(data.photos[0].base64, 'base64').toString()).toBe('a photo')
  expect(data.showings[0].feedback).toMatchObject({ comment: 'The Quillon family liked it' })
  expect(JSON.stringify(data)).not.toMatch(
    /Other Person|(\b|512)555\W?0177|a\/secret|v1\.[\w-]{38}/
  )
})

describe('retention', () => {
  it('keeps personal data by default', async () => {
    await createRecordsForPerson()
    await runUntil(chicago(10, 0))
    advanceClock(4000 * DAY)
    const people = async () =>
      (await columnsMatching(TRACES)).filter((place) => !place.startsWith('AttentionItem'))
    const before = await people()
    await applyRetention()
    expect(await people()).toEqual(before)
  })

  it('removes old texts and visits, but not consent, keys, or recent or waiting records', async () => {
    Object.assign(process.env, { KEEP_MESSAGES_DAYS: '30', KEEP_VISITORS_DAYS: '30' })
    const { past } = await createRecordsForPerson()
    await textIn('Please stop texting me')
    await runUntil(chicago(10, 0))
    const waiting = await queue(agent, { to: '+15125550177', dueAt: fromNow(90 * DAY) })
    const kept = () =>
      Promise.all([
        db.consentEvent.findMany({ orderBy: { id: 'asc' } }),
        db.phoneStanding.findMany(),
        db.send.findMany({ select: { key: true }, orderBy: { id: 'asc' } }),
        db.followUp.findMany({ where: { person: EMAIL } }),
      ])
    const before = await kept()
    setNow(chicago(30, 0))
    await applyRetention()
    expect(await db.message.count({ where: { erasedAt: { not: null } } })).toBe(0)

    setNow(chicago(45, 0))
    await applyRetention()
    expect(await kept()).toEqual(before)
    const left = await db.message.findMany({ where: { erasedAt: null }, select: { id: true } })
    const evidence = before[0].flatMap(({ messageId }) => messageId ?? [])
    expect(evidence).not.toEqual([])
    expect(left.map(({ id }) => id).sort()).toEqual([...evidence, waiting.id].sort())
    expect(await showingRow(past)).toMatchObject({ clientPhone: '', status: 'confirmed' })
    const gone = [db.email, db.messageMedia, db.signIn, db.feedback]
    expect(await Promise.all(gone.map((table) => table.count()))).toEqual([0, 0, 0, 0])
    expect(await columnsMatching(/Quillon/)).toEqual([
      'AttentionItem.title',
      'CalendarEvent.attendees',
      'Contact.lastName',
      'FollowUp.name',
    ])
  })

  it('leaves nothing of an old showing that a later erasure could not find', async () => {
    process.env.KEEP_VISITORS_DAYS = '30'
    await book(property, chicago(5, 10), AS_CLIENT)
    await runUntil(chicago(45, 0))
    await applyRetention()
    await act(agent, 'eraseContact')
    expect(await columnsMatching(TRACES)).toEqual(CONSENT)
  })

  it('deletes operational data in several batches, and keeps what is still needed', async () => {
    const [old, recent] = [fromNow(-400 * DAY), fromNow(-DAY)]
    const about = { correlationId: 'c' }
    const [done, failed] = [await queue(agent), await queue(agent)]
    await db.send.update({ where: { id: done.id }, data: { state: 'done' } })
    await db.send.update({ where: { id: failed.id }, data: { state: 'failed' } })
    const attempt = (sendId, at, outcome) => ({ sendId, at, outcome })
    await db.sendAttempt.createMany({
      data: [
        ...Array(BATCH + 1).fill(attempt(done.id, old, 'old')),
        attempt(done.id, recent, 'recent'),
        attempt(failed.id, old, 'open'),
      ],
    })
    const item = (key, kind, resolvedAt) => ({
      ...{ key, kind, resolvedAt, ...about },
      ...{ title: '', cause: '', actions: [], raisedAt: old },
    })
    await db.attentionItem.createMany({
      data: [item('old', 'send', old), item('open', 'send', null), item('asked', 'time_off', old)],
    })
    await db.fault.createMany({
      data: [old, recent].map((at) => ({ at, summary: '', ...about })),
    })
    const incident = { key: 'k', title: '', detail: '', startedAt: old, seenAt: old }
    await db.incident.createMany({ data: [{ ...incident, endedAt: old }, incident] })
    const entry = {
      actorName: '',
      via: 'terminal',
      action: 'old',
      changes: {},
      subjects: [],
      ...about,
    }
    await db.auditEntry.create({ data: { ...entry, at: old } })
    await db.session.createMany({
      data: [old, fromNow(DAY)].map((at) => ({
        hash: String(+at),
        userId: agent.id,
        expiresAt: at,
      })),
    })
    const lastChange = fromNow(-450 * DAY)
    const runs = [fromNow(-500 * DAY), lastChange, fromNow(-420 * DAY), old].map((createdAt) => ({
      createdAt,
      updated: Number(createdAt <= lastChange),
      trigger: 'schedule' as const,
      state: 'done' as const,
    }))
    await db.feed.create({
      data: { ownerId: agent.id, name: 'MLS', kind: 'upload', runs: { create: runs } },
    })

    await applyRetention()
    const attempts = await db.sendAttempt.findMany({ orderBy: { id: 'asc' } })
    expect(attempts.map(({ outcome }) => outcome)).toEqual(['recent', 'open'])
    expect((await db.attentionItem.findMany()).map(({ key }) => key).sort()).toEqual([
      'asked',
      'open',
    ])
    expect(await db.fault.findMany()).toMatchObject([{ at: recent }])
    expect(await db.incident.findMany()).toMatchObject([{ endedAt: null }])
    expect(await db.session.findMany()).toMatchObject([{ expiresAt: fromNow(DAY) }])
    expect(await db.feedRun.findMany({ orderBy: { createdAt: 'asc' } })).toMatchObject([
      { createdAt: lastChange },
      { createdAt: old },
    ])
    expect(await db.auditEntry.count({ where: { action: 'old' } })).toBe(1)
    process.env.KEEP_AUDIT_DAYS = '365'
    await applyRetention()
    expect(await db.auditEntry.count({ where: { action: 'old' } })).toBe(0)
  })

  it('rejects a retention period that is too short for personal data', async () => {
    process.env.KEEP_MESSAGES_DAYS = '3'
    await expect(applyRetention()).rejects.toThrow('use 0 to keep them, or at least 30')
  })
})
