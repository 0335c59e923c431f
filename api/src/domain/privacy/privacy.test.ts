import { advanceClock, setNow } from 'test/clock'
import { createAdmin, createAgent, openAttention } from 'test/database'
import { addRule, meetingAt } from 'test/followUps'
import { graphql } from 'test/graphql'
import { findColumnsMatching } from 'test/searchDatabase'
import {
  addProperty,
  postBooking,
  postCancellation,
  chicagoTime,
  loadShowing,
  useShowings,
} from 'test/showings'
import { CLIENT_PHONE, loadMessage, postSignedWebhook, queueTestText } from 'test/texting'

import { startBulkText } from 'src/domain/bulkTexts/sendBulkText'
import { bulkTextsWorker } from 'src/domain/bulkTexts/worker'
import { syncAllCalendars } from 'src/domain/calendars/sync/pollCalendars'
import { loadConsentState } from 'src/domain/consent/consentState'
import { upsertContact } from 'src/domain/contacts/contacts'
import { queueEmail } from 'src/domain/email/queueEmail'
import { emailWorker } from 'src/domain/email/worker'
import { followUpsWorker } from 'src/domain/followUps/worker'
import { submitFeedback } from 'src/domain/sellers/feedback'
import { addOwnOpenHouse, signInVisitor } from 'src/domain/sellers/openHouses'
import { buildFeedbackUrl } from 'src/domain/showings/links'
import { updateDeliveryTotals } from 'src/domain/texting/stats/deliveryTotals'
import { reconcileTexts } from 'src/domain/texting/status/reconcileTexts'
import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { applyRetention, RETENTION_BATCH_SIZE } from './applyRetention'

const { connected, runUntil, sentTo, finishJobs, textIn, worker } = useShowings(
  followUpsWorker,
  bulkTextsWorker,
  emailWorker
)

jest.setTimeout(300_000)

const EMAIL = 'zq@client.example'
const PERSON = { name: 'Zephyr Quillon', phone: CLIENT_PHONE, email: EMAIL }
const AS_CLIENT = {
  clientName: PERSON.name,
  clientPhone: CLIENT_PHONE,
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
  await reconcileTexts([])
})

const act = async (as, field: string, { id } = contact) =>
  (await graphql(as, `mutation { ${field}(id: "${id}") }`))[field]

async function sync() {
  await syncAllCalendars(db)
  await finishJobs()
}

/** Puts the person in every kind of record. Returns their past and their upcoming showing. */
async function createRecordsForPerson() {
  await addRule(agent)
  const past = (await postBooking(property, chicagoTime(4, 13), AS_CLIENT)).body
  const upcoming = (await postBooking(property, chicagoTime(8, 10), AS_CLIENT)).body
  const dropped = (await postBooking(property, chicagoTime(7, 10), AS_CLIENT)).body
  const attendees = [{ email: EMAIL, name: PERSON.name }]
  await calendar.add(meetingAt(6, 10, { title: 'Coffee with Zephyr', attendees }))
  const { id: openHouse } = await addOwnOpenHouse(
    agent,
    property.id,
    chicagoTime(4, 10),
    chicagoTime(4, 12)
  )
  await signInVisitor(openHouse, AS_CLIENT, '192.0.2.1')
  await sync()
  await postCancellation({ manageToken: dropped.manageToken, reason: 'Zephyr is away' })
  await runUntil(chicagoTime(4, 16))
  await sync()

  const token = buildFeedbackUrl(past.showingId).split('/').at(-1)
  await submitFeedback(token, { rating: 4, comment: 'The Quillon family liked it' }, '192.0.2.1')
  await textIn('HELP')
  await textIn('This is Zephyr, how old is the roof?')
  const inbound = await db.message.findFirst({ where: { purpose: 'inbound' } })
  await db.messageMedia.create({
    data: { messageId: inbound.id, contentType: 'image/jpeg', bytes: Buffer.from('a photo') },
  })
  const bulk = { requestKey: 'a', wording: 'Hi {{ firstName }}', audience: {} }
  await startBulkText(agent.id, bulk)
  await queueTestText(agent, { key: `price-cut:1:${CLIENT_PHONE}`, contactId: contact.id })
  await queueEmail(db, { key: 'a', ownerId: agent.id, to: EMAIL, subject: 'Hi', text: 'Hi Zephyr' })
  const note = `recordContactConsent(id: "${contact.id}", agreed: true, note: "Zephyr said so")`
  await graphql(agent, `mutation { ${note} { id } }`)
  const theirHome = await addProperty(agent, {
    address: '9 Sample Court',
    sellerPhone: CLIENT_PHONE,
  })
  await db.sellerReport.create({
    data: { propertyId: theirHome.id, weeklyPhone: CLIENT_PHONE, weeklyEmail: EMAIL },
  })
  await finishJobs()
  await textIn('Wrong number')
  await queueTestText(agent, { body: 'Reserved for Zephyr' })
  await finishJobs()
  return { past, upcoming }
}

describe('erasure', () => {
  it('leaves nothing of the person in any table but their number, opted out', async () => {
    const { past, upcoming } = await createRecordsForPerson()
    const tablesBefore = new Set((await findColumnsMatching(TRACES)).map((at) => at.split('.')[0]))
    expect([...tablesBefore]).toEqual(
      expect.arrayContaining([
        ...['BulkRecipient', 'CalendarEvent', 'Contact', 'Email', 'Feedback', 'FollowUp'],
        ...['Message', 'OwnEvent', 'Property', 'RateLimit', 'SellerReport', 'Send', 'Showing'],
        ...['SignIn', 'Thread'],
      ])
    )
    await updateDeliveryTotals()
    const spend = { where: { measure: 'spend' }, _sum: { amount: true } } as const
    const [spent, sent] = [await db.deliveryTotal.aggregate(spend), sentTo().length]

    await act(agent, 'eraseContact')
    expect(await findColumnsMatching(TRACES)).toEqual(CONSENT)
    expect(await db.messageMedia.count()).toBe(0)

    // The jobs, Twilio's message list and the calendar sync must not bring the data back.
    await reconcileTexts([])
    await finishJobs()
    await sync()
    await runUntil(chicagoTime(9, 12))
    expect(await findColumnsMatching(TRACES)).toEqual(CONSENT)
    expect(sentTo()).toHaveLength(sent)
    expect(await loadShowing(past)).toMatchObject({ status: 'confirmed' })
    expect(await loadShowing(upcoming)).toMatchObject({ status: 'canceled' })
    expect(await postCancellation({ manageToken: upcoming.manageToken })).toMatchObject({
      status: 404,
    })
    const events = await calendar.events()
    expect(events.map(({ title }) => title).sort()).toEqual([
      'Coffee with Zephyr',
      'Showing: 12 Example Lane',
    ])
    await updateDeliveryTotals()
    expect(await db.deliveryTotal.aggregate(spend)).toEqual(spent)
    const { messages } = await graphql(agent, '{ messages { nodes { partyName body } } }')
    expect(messages.nodes).toContainEqual({ partyName: 'an erased contact', body: '(erased)' })
  })

  it('keeps a new booking or a new contact from being texted', async () => {
    await act(agent, 'eraseContact')
    expect((await postBooking(property, chicagoTime(5, 10), AS_CLIENT)).status).toBe(201)
    const sms = `mutation { sendSms(to: "${CLIENT_PHONE}", body: "Hello") { status } }`
    expect(await graphql(agent, sms)).toEqual({ sendSms: { status: 'suppressed' } })
    await finishJobs()
    expect([sentTo(), await loadConsentState(db, CLIENT_PHONE)]).toEqual([[], 'opted_out'])
  })

  it("erases another agent's records only for an admin, and never someone who only shares the number", async () => {
    const other = await createAgent()
    await postBooking(await addProperty(other), chicagoTime(5, 10), AS_CLIENT)
    const spouse = await db.contact.create({
      data: { agentId: other.id, firstName: 'Morgan', lastName: 'Sample', phone: CLIENT_PHONE },
    })
    const toSpouse = await queueTestText(other, { contactId: spouse.id })
    await finishJobs()
    await expect(act(other, 'eraseContact')).rejects.toThrow('No such contact')
    expect((await act(agent, 'exportContact')).showings).toEqual([])

    await act(agent, 'eraseContact')
    expect(await findColumnsMatching(/Quillon/)).toContain('Showing.clientName')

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
    expect(await findColumnsMatching(/Quillon/)).toEqual([])
    expect(await db.contact.findMany()).toEqual([spouse])
    expect(await loadMessage(toSpouse.id)).toMatchObject({ erasedAt: null })
  })

  it('changes nothing while a text to them is on its way', async () => {
    const [flying, waiting] = [await queueTestText(agent), await queueTestText(agent)]
    await db.send.update({ where: { id: flying.id }, data: { state: 'sending' } })
    await expect(act(agent, 'eraseContact')).rejects.toThrow('on its way')
    expect(await db.send.findUnique({ where: { id: waiting.id } })).toMatchObject({
      state: 'pending',
    })
    expect([await db.contact.count(), await loadConsentState(db, CLIENT_PHONE)]).toEqual([
      1,
      'none',
    ])
  })

  it('ignores a failure that Twilio reports afterward', async () => {
    const { id } = await queueTestText(agent)
    await act(agent, 'eraseContact')
    const report = { MessageSid: 'SM1', MessageStatus: 'undelivered', ErrorCode: '30003' }
    await postSignedWebhook('twilioCallback', report, { query: { id } })
    await worker.runFor(DAY)
    expect(await loadMessage(id)).toMatchObject({ status: 'undelivered' })
    expect([await db.message.count(), await openAttention()]).toEqual([1, []])
  })

  it("keeps an agent's own number and notices, and leaves the shared queue to admins", async () => {
    const notice = await queueTestText(agent, { to: agent.phone, purpose: 'notice' })
    await act(
      agent,
      'eraseContact',
      await upsertContact(db, { agentId: agent.id, phone: agent.phone })
    )
    expect(await loadConsentState(db, agent.phone)).toBe('none')
    expect(await loadMessage(notice.id)).toMatchObject({ erasedAt: null })

    const shared = await upsertContact(db, { agentId: null, email: 'someone@example.com' })
    await expect(act(agent, 'eraseContact', shared)).rejects.toThrow('Only an admin')
  })
})

it('exports every kind of record, decrypted, and nothing about anyone else', async () => {
  await createRecordsForPerson()
  await postBooking(property, chicagoTime(9, 10), {
    clientName: 'Other Person',
    clientPhone: '+15125550177',
  })
  await queueTestText(agent, {
    key: `new-text:${(await db.message.findFirst({ where: { purpose: 'inbound' } })).id}`,
    to: '+15125550188',
    purpose: 'notice',
    body: 'Approve at https://example.com/a/secret',
  })
  const data = await act(agent, 'exportContact')

  const empty = Object.keys(data).filter((part) => data[part].length === 0)
  expect(empty).toEqual(['suppressions'])
  expect(data.contacts).toMatchObject([{ firstName: 'Zephyr', phone: CLIENT_PHONE, email: EMAIL }])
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
    await runUntil(chicagoTime(10, 0))
    advanceClock(4000 * DAY)
    const people = async () =>
      (await findColumnsMatching(TRACES)).filter((place) => !place.startsWith('AttentionItem'))
    const before = await people()
    await applyRetention()
    expect(await people()).toEqual(before)
  })

  it('removes old texts and visits, but not consent, keys, or recent or waiting records', async () => {
    Object.assign(process.env, { KEEP_MESSAGES_DAYS: '30', KEEP_VISITORS_DAYS: '30' })
    const { past } = await createRecordsForPerson()
    await textIn('Please stop texting me')
    await runUntil(chicagoTime(10, 0))
    const waiting = await queueTestText(agent, { to: '+15125550177', dueAt: fromNow(90 * DAY) })
    const kept = () =>
      Promise.all([
        db.consentEvent.findMany({ orderBy: { id: 'asc' } }),
        db.phoneStanding.findMany(),
        db.send.findMany({ select: { key: true }, orderBy: { id: 'asc' } }),
        db.followUp.findMany({ where: { person: EMAIL } }),
      ])
    const before = await kept()
    setNow(chicagoTime(30, 0))
    await applyRetention()
    expect(await db.message.count({ where: { erasedAt: { not: null } } })).toBe(0)

    setNow(chicagoTime(45, 0))
    await applyRetention()
    expect(await kept()).toEqual(before)
    const left = await db.message.findMany({ where: { erasedAt: null }, select: { id: true } })
    const evidence = before[0].flatMap(({ messageId }) => messageId ?? [])
    expect(evidence).not.toEqual([])
    expect(left.map(({ id }) => id).sort()).toEqual([...evidence, waiting.id].sort())
    expect(await loadShowing(past)).toMatchObject({ clientPhone: '', status: 'confirmed' })
    const gone = [db.email, db.messageMedia, db.signIn, db.feedback]
    expect(await Promise.all(gone.map((table) => table.count()))).toEqual([0, 0, 0, 0])
    expect(await findColumnsMatching(/Quillon/)).toEqual([
      'AttentionItem.title',
      'CalendarEvent.attendees',
      'Contact.lastName',
      'FollowUp.name',
    ])
  })

  it('leaves nothing of an old showing that a later erasure could not find', async () => {
    process.env.KEEP_VISITORS_DAYS = '30'
    await postBooking(property, chicagoTime(5, 10), AS_CLIENT)
    await runUntil(chicagoTime(45, 0))
    await applyRetention()
    await act(agent, 'eraseContact')
    expect(await findColumnsMatching(TRACES)).toEqual(CONSENT)
  })

  it('deletes operational data in several batches, and keeps what is still needed', async () => {
    const [old, recent] = [fromNow(-400 * DAY), fromNow(-DAY)]
    const about = { correlationId: 'c' }
    const [done, failed] = [await queueTestText(agent), await queueTestText(agent)]
    await db.send.update({ where: { id: done.id }, data: { state: 'done' } })
    await db.send.update({ where: { id: failed.id }, data: { state: 'failed' } })
    const attempt = (sendId, at, outcome) => ({ sendId, at, outcome })
    await db.sendAttempt.createMany({
      data: [
        ...Array(RETENTION_BATCH_SIZE + 1).fill(attempt(done.id, old, 'old')),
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
