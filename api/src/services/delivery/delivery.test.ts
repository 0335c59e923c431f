import fc from 'fast-check'
import { setNow } from 'test/clock'
import { createAdmin, createAgent, openAttention, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'

import { changeConsent } from 'src/domain/consent/consentState'
import { isInStatusGroup, MESSAGE_STATUS_GROUPS } from 'src/domain/texting/messageStatuses'
import { updateDeliveryTotals } from 'src/domain/texting/stats/deliveryTotals'
import { loadDeliveryReport } from 'src/domain/texting/stats/loadDeliveryReport'
import { raiseIfOverBudget } from 'src/domain/texting/stats/monthlyBudget'
import { loadTextingPolicy } from 'src/domain/texting/textingPolicy'
import { db } from 'src/lib/db'

useDatabase()

const NOON = new Date('2027-01-20T18:00:00Z')
let admin, agent
beforeEach(async () => {
  setNow(NOON)
  admin = await createAdmin()
  agent = await createAgent()
})

const message = (data = {}) =>
  db.message.create({
    data: {
      ...{ purpose: 'manual', agentId: agent.id, to: '+15125550111', body: '', segments: 1 },
      ...{ status: 'delivered', priceMicros: 10_000, at: NOON, createdAt: NOON, sentAt: NOON },
      ...data,
    },
  })
const report = async (as, filter = 'days: 30') =>
  (
    await graphql(
      as,
      `{ deliveryReport(${filter}) {
        total { delivered failed received suppressed optOuts spend deliveryRate }
        days { date delivered failed } errors { code cause count }
        speeds { underSeconds count } month { spend budget } } }`
    )
  ).deliveryReport
const setBudget = async (monthlyBudgetCents) =>
  db.textingPolicy.create({ data: { ...(await loadTextingPolicy(db)), monthlyBudgetCents } })

it('adds up volume, rate, speed, causes, opt-outs and spend', async () => {
  for (const seconds of [3, 4, 900])
    await message({ deliveredAt: new Date(+NOON + seconds * 1000) })
  await message({ status: 'undelivered', errorCode: 30006 })
  await message({ status: 'suppressed', sentAt: null })
  await message({ status: 'received', purpose: 'inbound', sentAt: null })
  await changeConsent(db, 'opted_out', { phone: '+15125550111', source: 'keyword' })
  await setBudget(2500)

  const { total, days, errors, speeds, month } = await report(admin)
  expect(total).toEqual({
    delivered: 3,
    failed: 1,
    received: 1,
    suppressed: 1,
    optOuts: 1,
    spend: 0.05,
    deliveryRate: 0.75,
  })
  expect(days).toHaveLength(30)
  expect(errors).toEqual([{ code: 30006, cause: 'Landline: cannot receive texts', count: 1 }])
  expect(speeds.filter(({ count }) => count)).toEqual([
    { underSeconds: 5, count: 2 },
    { underSeconds: null, count: 1 },
  ])
  expect(month).toEqual({ spend: 0.05, budget: 25 })
})

it('filters by agent, purpose and dates, and shows an agent only their own', async () => {
  await message()
  await message({ purpose: 'bulk' })
  await message({ agentId: admin.id, createdAt: new Date('2026-12-25T18:00:00Z') })
  const delivered = async (as, filter) => (await report(as, filter)).total.delivered

  expect(await delivered(admin, 'days: 30')).toBe(3)
  expect(await delivered(admin, `agentId: "${admin.id}"`)).toBe(1)
  expect(await delivered(admin, 'purpose: bulk')).toBe(1)
  expect(await delivered(admin, 'from: "2026-12-25", to: "2026-12-25"')).toBe(1)
  expect(await delivered(agent, `agentId: "${admin.id}"`)).toBe(2)
  expect((await report(admin)).month.spend).toBe(0.02)
})

it.each([
  ['from: "2027-02-30"', 'Use a date'],
  ['from: "2027-01-21", to: "2027-01-20"', 'not be after'],
  ['days: 2000000000', 'at most 366'],
])('refuses %s', async (filter, reason) => {
  await expect(report(admin, filter)).rejects.toThrow(reason)
})

it("counts days in the brokerage's zone, also after it changes", async () => {
  const { id } = await message({ status: 'failed', createdAt: new Date('2027-01-20T03:00:00Z') })
  expect((await report(admin, 'days: 2')).days).toMatchObject([{ failed: 1 }, { failed: 0 }])

  await db.message.update({ where: { id }, data: { status: 'delivered' } })
  await db.user.update({ where: { id: admin.id }, data: { timeZone: 'Europe/London' } })
  expect((await report(admin, 'days: 2')).days).toEqual([
    { date: '2027-01-19', delivered: 0, failed: 0 },
    { date: '2027-01-20', delivered: 1, failed: 0 },
  ])
})

it('matches a full recount after any changes, whenever the totals are updated', async () => {
  const time = fc.option(fc.integer({ min: 0, max: 400 }).map((s) => new Date(+NOON + s * 1000)))
  const change = fc.record(
    {
      status: fc.constantFrom(...Object.values(MESSAGE_STATUS_GROUPS).flat()),
      errorCode: fc.constantFrom(null, 30003, 30006),
      agentId: fc.constantFrom(null, agent.id, admin.id),
      sentAt: time,
      deliveredAt: time,
    },
    { requiredKeys: [] }
  )
  const figures = () => Promise.all([admin, agent].map((as) => loadDeliveryReport(as, { days: 1 })))

  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(change, fc.boolean()), { maxLength: 8 }),
      fc.boolean(),
      async (steps, remove) => {
        const { id } = await message({ status: 'pending', sentAt: null })
        for (const [data, fold] of steps) {
          await Promise.all([
            db.message.update({ where: { id }, data }),
            fold && updateDeliveryTotals(),
          ])
        }
        if (remove) await db.message.delete({ where: { id } })
        await updateDeliveryTotals()
        const kept = await figures()

        await db.deliveryZone.deleteMany()
        await updateDeliveryTotals()
        expect(kept).toEqual(await figures())
        const failed = (await db.message.findMany()).filter(({ status }) =>
          isInStatusGroup('failed', status)
        )
        expect(kept[0].total.failed).toBe(failed.length)
      }
    ),
    { numRuns: 25 }
  )
})

it('records no change for a callback that leaves the outcome the same', async () => {
  const { id } = await message({ status: 'queued' })
  await updateDeliveryTotals()
  await db.message.update({ where: { id }, data: { status: 'sent' } })
  expect(await db.deliveryChange.count()).toBe(0)
})

it('warns once when the month goes over budget', async () => {
  await setBudget(1)
  const check = async () => raiseIfOverBudget(await updateDeliveryTotals())
  await message()
  await check()
  expect(await openAttention()).toEqual([])

  await message()
  await check()
  expect(await openAttention()).toMatchObject([{ title: 'Texting is over its monthly budget' }])
  await db.attentionItem.updateMany({ data: { resolvedAt: NOON } })
  await check()
  expect(await openAttention()).toEqual([])
})
