import { checkPage, expect, search } from './support/fixtures'
import { button, clock, fillClient, heading, pickTime, test } from './support/scheduling'

const dayAhead = (days: number) =>
  new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10)

test('an agent books for a client, moves the showing outside the hours, and cancels it', async ({
  adminPage: page,
  addProperty,
}) => {
  const name = '<b>Bo</b> Behalf'
  await addProperty('20 Behalf Boulevard, Sampleton, TX')
  await page.goto('/')
  await button(page, 'Book for a client').click()
  await search(page.getByLabel('Search properties'), 'Behalf')
  await button(page, /20 Behalf Boulevard/).click()
  const startsAt = await pickTime(page)
  await fillClient(page, name, '4695550120')
  await checkPage(page, 'book-for-client')
  await button(page, 'Book showing').click()
  await expect(heading(page, name)).toBeVisible()
  await expect(page.getByText(`${clock(startsAt)} –`)).toBeVisible()

  const day = dayAhead(20)
  await button(page, 'Move').click()
  await button(page, 'Any time').click()
  await page.getByLabel('Date').fill(day)
  await page.getByLabel('Start').fill('05:10')
  await button(page, 'Use this time').click()
  await button(page, 'Move showing').click()
  await expect(page.getByText('Showing moved', { exact: true })).toBeVisible()

  await page.goto(`/calendar?day=${day}`)
  const entry = page.getByRole('link', { name })
  for (const view of ['Month', 'Week', 'Day']) {
    await button(page, view).click()
    await expect(entry).toBeVisible()
    await checkPage(page, `calendar-${view}`)
  }
  await entry.click()
  await expect(page.getByText('5:10 AM – 6:10 AM')).toBeVisible()

  await button(page, 'Cancel showing').click()
  await page.getByLabel('Reason').fill('The roof is being repaired.')
  await button(page, 'Yes, cancel it').click()
  await expect(page.getByText('Why it was canceled')).toBeVisible()
  await expect(
    page.getByRole('listitem').filter({ hasText: 'is canceled. The roof is being repaired.' })
  ).toContainText('Delivered')
})

test('an agent confirms a request', async ({ adminPage: page, addProperty, book }) => {
  const id = await addProperty('21 Asking Alley, Sampleton, TX', { bookingMode: 'APPROVAL' })
  await book(id, { clientName: 'Ash Asking', clientPhone: '4695550121' })
  await page.goto('/')
  await page
    .locator('section', { has: heading(page, 'Not confirmed yet') })
    .getByRole('link', { name: 'Ash Asking' })
    .click()
  await expect(page.getByText('It is waiting for approval.', { exact: true })).toBeVisible()
  await button(page, 'Confirm').click()
  await expect(page.locator('header')).toContainText('Confirmed')
  await expect(button(page, 'Mark completed')).toHaveCount(0)
})

test('a past showing is marked a no-show, and corrected', async ({ adminPage: page, graphql }) => {
  const { showings } = await graphql('{ showings(status: [completed], first: 1) { nodes { id } } }')
  await page.goto(`/showings/${showings.nodes[0].id}`)
  await button(page, 'Mark no-show').click()
  await expect(page.locator('header').getByText('No-show', { exact: true })).toBeVisible()
  await button(page, 'Mark completed').click()
  await expect(page.locator('header').getByText('Completed', { exact: true })).toBeVisible()
  await expect(button(page, 'Move')).toHaveCount(0)
})

test('an agent plans a tour in the order that the hours allow, and books it', async ({
  adminPage: page,
  addProperty,
}) => {
  const hours = (window: string) => ({
    availabilityRules: [1, 2, 3, 4, 5, 6, 7].map((dayOfWeek) => ({ dayOfWeek, slots: [window] })),
  })
  await addProperty('22 Afternoon Arcade, Sampleton, TX', hours('14:00-17:00'))
  await addProperty('23 Morning Mews, Sampleton, TX', hours('09:00-12:00'))
  await page.goto('/calendar')
  await page.getByRole('link', { name: 'Plan a tour' }).click()
  await button(page, 'Find the best order').click()
  await expect(page.getByText('Add at least two properties.')).toBeVisible()

  for (const street of ['Afternoon Arcade', 'Morning Mews']) {
    await button(page, 'Add a property').click()
    await search(page.getByLabel('Search properties'), street)
    await button(page.getByRole('dialog'), new RegExp(street)).click()
  }
  await page.getByLabel('Day', { exact: true }).fill(dayAhead(40))
  await button(page, 'Find the best order').click()
  await expect(page.getByRole('listitem')).toHaveText([/Morning Mews/, /Afternoon Arcade/])
  await fillClient(page, 'Toni Tourist', '4695550122')
  await checkPage(page, 'tour')
  await button(page, 'Book 2 showings').click()

  await expect(page.getByRole('link', { name: 'Toni Tourist' })).toHaveText([
    /Morning Mews/,
    /Afternoon Arcade/,
  ])
})

test('an attention item shows its cause and leaves the list once it is resolved', async ({
  adminPage: page,
  addEvent,
}) => {
  await addEvent('Ski trip', { date: dayAhead(55) }, true)
  await page.goto('/')
  await page.getByRole('link', { name: /^Needs attention \d/ }).click()
  await expect(page).toHaveURL(/attention/)
  const item = page.getByRole('listitem').filter({ hasText: '“Ski trip” does not block showings' })
  await expect(item).toContainText('Your calendar marks it as free')
  await checkPage(page, 'attention')
  await button(item, 'Keep it open').click()
  await expect(item).toHaveCount(0)
})
