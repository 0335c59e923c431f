// The simulators play the outside world, which a restore does not roll back.
import { randomBytes } from 'node:crypto'

import { closeOtherConnections, restoreTestDatabase, useBackups } from 'test/backups'
import { advanceClock, setNow } from 'test/clock'
import { openAttention } from 'test/database'
import { addRule, addGuestContact, meetingAt } from 'test/followUps'
import { graphql } from 'test/graphql'
import { addProperty, postBooking, postCancellation, chicagoTime, useShowings } from 'test/showings'
import { CLIENT_PHONE, loadMessage, queueTestText } from 'test/texting'

import { bindDatabase } from 'src/domain/accounts/installation'
import { startBulkText } from 'src/domain/bulkTexts/sendBulkText'
import { bulkTextsWorker } from 'src/domain/bulkTexts/worker'
import { syncAllCalendars } from 'src/domain/calendars/sync/pollCalendars'
import { loadConsentState } from 'src/domain/consent/consentState'
import { emailWorker } from 'src/domain/email/worker'
import { followUpsWorker } from 'src/domain/followUps/worker'
import { RESTORE_CATCH_UP_MS, recordResumeAfterRestore } from 'src/domain/outbox/afterRestore'
import { sendWeeklyReports } from 'src/domain/sellers/sendWeeklyReports'
import { signManageToken } from 'src/domain/showings/links'
import { reconcileTexts } from 'src/domain/texting/status/reconcileTexts'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR, MINUTE } from 'src/lib/time'

const { connected, decide, runUntil, sentTo, finishJobs, textIn, twilio, worker } = useShowings(
  followUpsWorker,
  bulkTextsWorker,
  emailWorker
)
const { backUpHere } = useBackups()

let agent, calendar
beforeEach(async () => {
  await bindDatabase()
  calendar = await connected('google')
  agent = calendar.agent
  await reconcileTexts([])
})

async function restoreAndStart(file: string, options = {}) {
  advanceClock(MINUTE)
  const summary = await restoreTestDatabase(file, options)
  await recordResumeAfterRestore()
  await reconcileTexts([])
  await finishJobs()
  return summary
}

const questions = async () => (await openAttention()).filter(({ kind }) => kind === 'send')

it('asks about a text that came due after the backup, and sends the later one as planned', async () => {
  await queueTestText(agent, { body: 'Sooner', dueAt: fromNow(HOUR) })
  await queueTestText(agent, { body: 'Later', dueAt: fromNow(5 * HOUR) })
  const file = await backUpHere()
  await worker.runFor(2 * HOUR)

  expect(await restoreAndStart(file)).toMatchObject({ doubtfulSends: 1 })
  expect(await questions()).toMatchObject([{ cause: expect.stringContaining('restored') }])

  // Twilio's own record then answers the question.
  await worker.runFor(4 * HOUR)
  expect([sentTo(), await questions()]).toEqual([['Sooner', 'Later'], []])
})

it('sends a text that may have gone out only when a person confirms it', async () => {
  await queueTestText(agent, { dueAt: fromNow(HOUR) })
  const file = await backUpHere()
  advanceClock(2 * HOUR)
  await restoreAndStart(file)
  expect(sentTo()).toEqual([])

  await decide(agent, 'send', 'retry')
  await finishJobs()
  expect(sentTo()).toEqual(['See you at two.'])
})

it('asks only once about a text that was being sent during the backup', async () => {
  const { id } = await queueTestText(agent)
  await db.send.update({ where: { id }, data: { state: 'verifying', calledAt: new Date() } })
  twilio().fail({ method: 'GET', answer: 503, times: 100 })
  await restoreTestDatabase(await backUpHere())
  await worker.runFor(5 * MINUTE)
  twilio().recover()

  await decide(agent, 'send', 'retry')
  await worker.runFor(5 * MINUTE)
  expect(sentTo()).toEqual(['See you at two.'])
})

it('sends pending texts without asking after a move to another server', async () => {
  await queueTestText(agent)
  await closeOtherConnections()
  const file = await backUpHere()
  advanceClock(HOUR)
  await restoreAndStart(file, { moving: true })
  expect([sentTo(), await questions()]).toEqual([['See you at two.'], []])
})

it('fetches missed STOPs before sending anything, even from a recent backup', async () => {
  const file = await backUpHere()
  await textIn('Please stop texting me', { missed: true })
  await restoreTestDatabase(file)
  const { id } = await queueTestText(agent)
  await finishJobs()
  expect(await loadConsentState(db, CLIENT_PHONE)).toBe('opted_out')
  expect(await loadMessage(id)).toMatchObject({ status: 'suppressed' })
})

it('does not repeat a follow-up, or the notice of a text that is fetched again', async () => {
  await addRule(agent)
  await addGuestContact(agent)
  await calendar.add(meetingAt(4, 10))
  await syncAllCalendars(db)
  await finishJobs()
  await db.user.updateMany({ data: { role: 'admin' } })
  const file = await backUpHere()
  await runUntil(chicagoTime(4, 13))
  await textIn('Is it still for sale?', { from: '+15125550177' })
  await finishJobs()
  const counts = () => [sentTo().length, sentTo(agent.phone).length]
  expect(counts()).toEqual([1, 1])

  await restoreTestDatabase(file)
  await finishJobs()
  expect(counts()).toEqual([1, 1])
  expect(await questions()).toHaveLength(2)
})

it("does not repeat a seller's weekly report, and sends the next week's", async () => {
  const { id: propertyId } = await addProperty(agent)
  await db.sellerReport.create({ data: { propertyId, weeklyPhone: CLIENT_PHONE } })
  const file = await backUpHere()
  const reportAt = async (day: number) => {
    setNow(chicagoTime(day, 11))
    await sendWeeklyReports()
    await finishJobs()
    return sentTo().length
  }
  expect(await reportAt(4)).toBe(1)
  await restoreAndStart(file)
  expect([await reportAt(5), await reportAt(11)]).toEqual([1, 2])
})

it('stops a bulk text that had started, but not a future one', async () => {
  await addGuestContact(agent)
  const start = (wording: string, sendAt: Date) =>
    startBulkText(agent.id, { requestKey: wording, wording, audience: {}, sendAt })
  await start('Today', fromNow(HOUR))
  await start('Tomorrow', fromNow(DAY))
  const file = await backUpHere()
  await worker.runFor(2 * HOUR)

  expect(await restoreAndStart(file)).toMatchObject({ stoppedBulkTexts: 1 })
  await worker.runFor(DAY)
  expect(sentTo().map((text) => text.split(/\s/)[0])).toEqual(['Today', 'Tomorrow'])
})

it('does not duplicate a calendar event, and handles new requests normally', async () => {
  const property = await addProperty(agent)
  const { body } = await postBooking(property, chicagoTime(5, 10))
  const file = await backUpHere()
  await finishJobs()

  await restoreAndStart(file)
  expect([sentTo().length, (await calendar.events()).length]).toEqual([1, 1])
  await postCancellation({ manageToken: body.manageToken })
  await finishJobs()
  expect(sentTo().at(-1)).toMatch(/cancel/)
})

it('sends normally again once the worker has caught up', async () => {
  await db.user.updateMany({ data: { role: 'admin' } })
  await restoreAndStart(await backUpHere())
  advanceClock(RESTORE_CATCH_UP_MS)
  await textIn('Hello', { missed: true })
  await queueTestText(agent)
  await finishJobs()
  expect(sentTo(agent.phone)).toHaveLength(1)
})

it('restores unencrypted data when the key is lost, and sends no placeholder', async () => {
  const property = await addProperty(agent, { accessNotes: 'Lockbox 1234' })
  const { showingId } = (await postBooking(property, chicagoTime(6, 10))).body
  await finishJobs()
  const file = await backUpHere()
  process.env.ENCRYPTION_KEY = randomBytes(32).toString('hex')

  expect(await restoreAndStart(file, { withoutKey: true })).toMatchObject({ keyWasLost: true })
  await bindDatabase()
  await syncAllCalendars(db)
  await runUntil(chicagoTime(6, 9.4))
  expect(sentTo()).toHaveLength(1)
  expect(await openAttention()).toMatchObject([{ kind: 'calendar_connection' }])
  const { messages } = await graphql(agent, '{ messages { nodes { body } } }')
  expect(new Set(messages.nodes.map(({ body }) => body))).toEqual(
    new Set(['(lost with the encryption key)'])
  )
  expect(await postCancellation({ manageToken: signManageToken(showingId) })).toMatchObject({
    status: 200,
  })
})
