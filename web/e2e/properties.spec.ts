import { checkPage, expect } from './support/fixtures'
import { button, freeTimes, heading, test } from './support/scheduling'

const PROPERTY = `query ($id: String!) {
  property(id: $id) {
    agentName timeZone availabilityRules dateOverrides { date endDate slots }
    showingMinutes stepMinutes bufferMinutes noticeMinutes horizonDays reminderMinutes
  }
}`

test('an admin adds a property with its own hours, blocked days and timing', async ({
  adminPage: page,
  graphql,
}) => {
  const choose = (label: string, option: string) =>
    page.getByLabel(label, { exact: true }).selectOption({ label: option })
  await page.goto('/properties/new')
  await page.getByLabel('Address').fill('10 Editor Avenue, Sampleton, CO')
  await choose('Time zone', 'Mountain Time (Denver)')
  await choose('Agent', 'Bailey Example')

  await page.getByRole('switch', { name: 'Monday' }).check()
  await choose('Monday from', '10:00 AM')
  await choose('Monday until', '12:30 PM')
  await button(page, 'Add hours on Monday').click()
  await choose('Monday, window 2, until', 'Midnight')
  await button(page, 'Copy Monday’s hours to other days').click()
  await button(page, 'Weekdays').click()
  await button(page, 'Copy hours').click()
  await page.getByRole('switch', { name: 'Saturday' }).uncheck()
  await page.getByRole('switch', { name: 'Sunday' }).uncheck()

  await button(page, 'Block out days').click()
  await page.getByLabel('First day').fill('2040-07-01')
  await page.getByLabel('Last day').fill('2040-07-04')
  await choose('Length', '45 minutes')
  await choose('Start times every', '15 minutes')
  await choose('Buffer', '10 minutes')
  await choose('Minimum notice', '1 day')
  await page.getByLabel('Days ahead').fill('90')
  await page.getByLabel('1 day before').uncheck()
  await checkPage(page, 'property-form')
  await button(page, 'Add property').click()

  await expect(heading(page, '10 Editor Avenue')).toBeVisible()
  expect((await graphql(PROPERTY, { id: page.url().split('/').pop() })).property).toEqual({
    agentName: 'Bailey Example',
    timeZone: 'America/Denver',
    availabilityRules: [1, 2, 3, 4, 5].map((dayOfWeek) => ({
      dayOfWeek,
      slots: ['10:00-12:30', '13:30-24:00'],
    })),
    dateOverrides: [{ date: '2040-07-01', endDate: '2040-07-04', slots: [] }],
    showingMinutes: 45,
    stepMinutes: 15,
    bufferMinutes: 10,
    noticeMinutes: 1440,
    horizonDays: 90,
    reminderMinutes: [60],
  })
})

test('errors appear on their fields, and saving keeps values that only the API can set', async ({
  adminPage: page,
  addProperty,
  graphql,
}) => {
  const unusual = {
    availabilityRules: [{ dayOfWeek: 0, slots: ['09:05-11:00', '14:00-15:00'] }],
    showingMinutes: 25,
    reminderMinutes: [7],
  }
  const id = await addProperty('11 Oddity Court, Sampleton, TX', unusual)
  await page.goto(`/properties/${id}`)
  await button(page, 'Settings').click()

  const until = page.getByLabel('Sunday until')
  await until.selectOption({ label: '2:30 PM' })
  await button(page, 'Save changes').click()
  await expect(page.getByRole('group', { name: 'Weekly hours' })).toContainText(
    '"14:00-15:00" overlaps "09:05-14:30"'
  )

  await until.selectOption({ label: '11:00 AM' })
  const horizon = page.getByLabel('Days ahead')
  await horizon.fill('401')
  await button(page, 'Save changes').click()
  await expect(horizon).toHaveAccessibleDescription('Use a whole number from 1 to 400.')

  await horizon.fill('400')
  await button(page, 'Save changes').click()
  await expect(page.getByText('Changes saved')).toBeVisible()
  await expect(page.getByText('Not saved yet')).toBeHidden()
  expect((await graphql(PROPERTY, { id })).property).toMatchObject({
    ...unusual,
    availabilityRules: [{ dayOfWeek: 7, slots: ['09:05-11:00', '14:00-15:00'] }],
    horizonDays: 400,
  })
})

test('the public page shows the photo and closed booking, and an unused property can be deleted', async ({
  adminPage,
  page,
  addProperty,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 400/)
  const id = await addProperty('12 Snapshot Street, Sampleton, TX')
  await adminPage.goto(`/properties/${id}`)
  const upload = (buffer: Buffer) =>
    adminPage
      .getByLabel('Add a photo')
      .setInputFiles({ name: 'home.png', mimeType: 'image/png', buffer })
  await upload(Buffer.from('not a picture'))
  await expect(adminPage.getByRole('main').getByRole('alert').first()).toContainText(/JPEG/)
  await upload(await adminPage.screenshot())
  await expect(button(adminPage, 'Remove photo')).toBeVisible()
  await checkPage(adminPage, 'property')

  await page.goto(await adminPage.getByLabel('Booking link').inputValue())
  await expect(freeTimes(page).first()).toBeVisible()
  await expect(page.getByRole('main').locator('img')).toHaveAttribute('src', /property-photos/)

  await button(adminPage, 'Close booking').click()
  await expect(button(adminPage, 'Open booking')).toBeVisible()
  await page.reload()
  await expect(page.getByText('This home is not taking bookings')).toBeVisible()

  await button(adminPage, 'Delete property').click()
  await button(adminPage, 'Yes, delete it').click()
  await adminPage.getByLabel('Search by address').fill('Snapshot')
  await expect(adminPage.getByText('No address matches “Snapshot”')).toBeVisible()
})

test('a long list of showings loads one page at a time', async ({
  adminPage: page,
  addProperty,
  book,
}) => {
  const id = await addProperty('13 Popular Place, Sampleton, TX')
  for (let index = 0; index < 9; index++) {
    await book(id, { clientName: `Visitor ${index}`, clientPhone: `469555015${index}` })
  }
  await page.goto('/')
  const upcoming = page.locator('section', { has: heading(page, 'Upcoming showings') })
  await expect(upcoming.getByRole('listitem')).toHaveCount(8)
  await button(upcoming, 'Show more').click()
  await expect(upcoming.getByRole('listitem').nth(8)).toBeVisible()
  const links = await upcoming
    .getByRole('link')
    .evaluateAll((all) => all.map((link) => link.getAttribute('href')))
  expect(new Set(links).size).toBe(links.length)
  await expect(upcoming.getByText('Updates are paused.')).toBeVisible()
  await checkPage(page, 'list-paused')

  await button(upcoming, 'Back to the latest').click()
  await expect(upcoming.getByRole('listitem')).toHaveCount(8)
  await page.waitForRequest((request) => request.postData()?.includes('query ShowingsQuery'))
})
