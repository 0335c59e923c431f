import fs from 'node:fs'

import { checkPage, expect, search } from './support/fixtures'
import { button, clock, fillClient, freeTimes, heading, pickTime, test } from './support/scheduling'

const ADDRESS = '1 Journey Way, Sampleton, TX'

test('booking, moving and canceling each update the calendar and text the client and the agent', async ({
  page,
  pageOf,
  sandbox,
  addProperty,
}) => {
  test.slow()
  const agent = await pageOf(sandbox.email)
  const event = agent.getByRole('listitem').filter({ hasText: `Showing: ${ADDRESS} - Jo Journey` })

  async function expectEventAt(startsAt: string) {
    await agent.goto('/sandbox/calendar')
    await expect(event).toContainText(clock(startsAt))
  }

  async function expectTexts(toClient: string, toAgent: string) {
    for (const [phone, words] of [
      ['+14695550110', toClient],
      ['+15125550100', toAgent],
    ]) {
      await agent.goto(`/sandbox?phone=${encodeURIComponent(phone)}`)
      await expect(agent.getByText(words).last()).toBeVisible()
    }
  }

  await page.goto(`/book/${await addProperty(ADDRESS)}`)
  await expect(heading(page, '1 Journey Way')).toBeVisible()
  await expect(freeTimes(page).first()).toBeVisible()
  await checkPage(page, 'booking')
  const first = await pickTime(page)
  await fillClient(page, 'Jo Journey', '(469) 555-0110')
  await button(page, 'Book showing').click()
  await expect(heading(page, 'Your showing is booked')).toBeVisible()
  await checkPage(page, 'booked')
  await expectEventAt(first)
  await expectTexts(`Your showing of ${ADDRESS} is confirmed`, `New showing: ${ADDRESS}`)

  const download = page.waitForEvent('download')
  await page.getByRole('link', { name: 'Add to calendar' }).click()
  expect(fs.readFileSync(await (await download).path(), 'utf8')).toContain(
    `DTSTART:${first.replace(/[-:]|\.000/g, '')}`
  )

  await page.goto(await page.getByLabel('Your private link').inputValue())
  await button(page, 'Change the time').click()
  const second = await pickTime(page)
  expect(second).not.toBe(first)
  await button(page, 'Move showing').click()
  await expect(heading(page, 'Your showing is booked')).toBeVisible()
  await expect(page.getByText(`${clock(second)} –`)).toBeVisible()
  await expectTexts(`Your showing of ${ADDRESS} has moved`, `Showing moved: ${ADDRESS}`)
  await expectEventAt(second)

  await button(page, 'Cancel showing').click()
  await button(page, 'Yes, cancel it').click()
  await expect(heading(page, 'This showing is canceled')).toBeVisible()
  await expect(event).toHaveCount(0)
  await expectTexts('is canceled. Book again', `Showing canceled: ${ADDRESS}`)

  await agent.goto('/properties')
  await search(agent.getByLabel('Search by address'), 'Journey')
  await agent.getByRole('link', { name: '1 Journey Way' }).click()
  await button(agent, 'All').click()
  await agent.getByRole('link', { name: 'Jo Journey' }).click()
  const texts = agent.getByRole('listitem').filter({ hasText: /^Text to/ })
  await expect(texts).toHaveText(Array(6).fill(/Delivered/))
  await checkPage(agent, 'showing')
})

test('outside busy time is shaded for the agent and never offered to a client', async ({
  page,
  adminPage,
  addProperty,
  addEvent,
}) => {
  const date = new Date(Date.now() + 50 * 86_400_000).toISOString().slice(0, 10)
  const id = await addProperty('6 Busy Bend, Sampleton, TX', {
    availabilityRules: [],
    dateOverrides: [{ date, slots: ['13:00-16:00'] }],
  })
  await addEvent('Piano lesson', { date, time: '14:00', minutes: 60 })

  await adminPage.goto(`/calendar?day=${date}`)
  await expect(adminPage.locator('.fc-bg-event', { hasText: 'Piano lesson' })).toBeVisible()
  await button(adminPage, 'Month').click()
  await expect(adminPage.locator(`[data-date="${date}"]`)).toContainText('2p Piano lesson')
  await page.goto(`/book/${id}`)
  await expect(freeTimes(page)).toHaveText([/1:00/, /3:00/])
})
