import { checkPage, expect } from './support/fixtures'
import { button, clock, fillClient, freeTimes, heading, pickTime, test } from './support/scheduling'

const SHOWINGS = `query ($propertyId: String) {
  showings(propertyId: $propertyId) { nodes { clientName startsAt status textClient timeline { body } } }
}`

test('if the chosen time was just taken, the form offers the nearest times and keeps its values', async ({
  page,
  addProperty,
  book,
  graphql,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 409/)
  const propertyId = await addProperty('2 Rival Road, Sampleton, TX')
  await page.goto(`/book/${propertyId}`)
  const requestedTime = await pickTime(page)
  await fillClient(page, 'Slow Sample', '(469) 555-0111')
  await book(propertyId, { clientName: 'Quick Sample', clientPhone: '4695550112', requestedTime })

  await button(page, 'Book showing').click()
  await expect(page.getByText('That time is no longer free')).toBeVisible()
  await checkPage(page, 'booking-taken')
  await page.getByRole('group', { name: 'Nearest free times' }).getByRole('button').first().click()
  await expect(page.getByLabel('Your name')).toHaveValue('Slow Sample')

  await button(page, 'Change').click()
  await expect(freeTimes(page).first()).toBeVisible()
  await expect(page.locator(`[value="${requestedTime}"]`)).toHaveCount(0)
  const startsAt = await pickTime(page)
  await button(page, 'Book showing').click()

  await expect(heading(page, 'Your showing is booked')).toBeVisible()
  expect((await graphql(SHOWINGS, { propertyId })).showings.nodes).toMatchObject([
    { clientName: 'Quick Sample', startsAt: requestedTime },
    { clientName: 'Slow Sample', startsAt, textClient: true },
  ])
})

test('an invalid phone shows an error on its field, and a retry after a lost response books once', async ({
  page,
  addProperty,
  graphql,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 400/, /ERR_FAILED/)
  const propertyId = await addProperty('3 Retry Row, Sampleton, TX')
  await page.goto(`/book/${propertyId}`)
  await pickTime(page)
  await page.getByLabel('Your name').fill('Robin Retry')
  const phone = page.getByLabel('Mobile phone')
  await phone.fill('12')
  await button(page, 'Book showing').click()
  await expect(phone).toBeFocused()
  await expect(phone).toHaveAccessibleDescription(/number/)

  await phone.fill('469.555.0113')
  await page.route('**/scheduleShowing', (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  })
  await button(page, 'Book showing').click()
  await expect(page.getByText('The server could not be reached')).toBeVisible()
  await page.getByLabel('Your name').fill('Robin Retry Again')
  await button(page, 'Book showing').click()

  await expect(heading(page, 'Your showing is booked')).toBeVisible()
  expect((await graphql(SHOWINGS, { propertyId })).showings.nodes).toMatchObject([
    { clientName: 'Robin Retry', textClient: false },
  ])
})

test('a request stays "requested" until the seller approves it by link', async ({
  page,
  context,
  addProperty,
  graphql,
}) => {
  const propertyId = await addProperty('4 Seller Street, Sampleton, TX', {
    bookingMode: 'APPROVAL',
    sellerPhone: '4695550114',
  })
  await page.goto(`/book/${propertyId}`)
  await pickTime(page)
  await fillClient(page, 'Pat Patient', '4695550115')
  await button(page, 'Request showing').click()
  await expect(heading(page, 'Your showing is requested')).toBeVisible()
  await expect(page.getByRole('link', { name: 'Add to calendar' })).toHaveCount(0)

  const [link] = JSON.stringify(await graphql(SHOWINGS, { propertyId })).match(/\/a\/[\w-]+/)
  const seller = await context.newPage()
  await seller.goto(link)
  await expect(heading(seller, 'Approve this showing?')).toBeVisible()
  await checkPage(seller, 'approval')
  await button(seller, 'Approve').click()
  await expect(heading(seller, 'This showing is approved')).toBeVisible()
  await seller.close()

  await expect(heading(page, 'Your showing is booked')).toBeVisible()
})

test('a visitor in another zone sees both local times and can pick one by keyboard', async ({
  page,
  addProperty,
}) => {
  const propertyId = await addProperty('5 Faraway Lane, Sampleton, HI', {
    timeZone: 'Pacific/Honolulu',
  })
  await page.goto(`/book/${propertyId}`)
  await expect(freeTimes(page).first()).toBeVisible()
  await button(page, 'Next month').click()
  const chosenDay = page.getByRole('group', { name: 'Days' }).getByRole('button', { pressed: true })
  await expect(chosenDay).toHaveText('1')
  await chosenDay.press('ArrowDown')
  await page.keyboard.press('ArrowRight')
  await expect(chosenDay).toHaveText('9')

  await page.keyboard.press('Tab')
  const time = freeTimes(page).first()
  await expect(time).toBeFocused()
  const startsAt = await time.getAttribute('value')
  await expect(time).toContainText(clock(startsAt, 'Pacific/Honolulu'))
  await expect(time).toContainText(clock(startsAt))
  await checkPage(page, 'booking-zones')
  await page.keyboard.press('Enter')
  await expect(heading(page, 'Your details')).toBeVisible()
})

test('an invalid booking link shows an error page', async ({ page }) => {
  for (const path of ['/book/nothing', '/s/nothing', '/a/nothing']) {
    await page.goto(path)
    await expect(heading(page, 'This link does not work')).toBeVisible()
  }
  await checkPage(page, 'bad-link')
})
