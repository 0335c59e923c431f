import { checkPage, expect, test } from './support/fixtures'

test('the delivery dashboard applies filters, and an error links to the messages that had it', async ({
  adminPage: page,
}) => {
  await page.goto('/delivery')
  await expect(page.getByRole('img', { name: /^Texts per day/ }).locator('svg')).toBeVisible()
  await checkPage(page, 'delivery')

  await page.getByLabel('Period', { exact: true }).selectOption('Choose dates')
  // Her failed text is about a week old, so it is in the period on every weekday.
  await page.getByLabel('Agent', { exact: true }).selectOption('Carmen Demo')
  await expect(page).toHaveURL(/from=.*agentId=/)
  const cause = page.getByRole('listitem').filter({ hasText: 'The phone is off' })
  const count = await cause.getByRole('progressbar').getAttribute('aria-valuenow')
  await cause.getByRole('link').click()
  await expect(page).toHaveURL(/\/messages\?.*errorCode=30003/)
  await expect(page.locator('a[href^="/messages/"]')).toHaveCount(Number(count))

  await expect(page.getByLabel('From', { exact: true })).not.toBeEmpty()
  await page.getByLabel('From', { exact: true }).fill('2020-01-01')
  await page.getByRole('link', { name: 'Messages', exact: true }).click()
  await expect(page.getByLabel('From', { exact: true })).toBeEmpty()
})

test('the sandbox mailbox shows an email with its link', async ({ page, adminPage }) => {
  await page.goto('/forgot-password')
  await page.getByLabel('Email').fill('carmen@realty.example')
  await page.keyboard.press('Enter')

  await adminPage.goto('/sandbox/mail')
  const mail = adminPage
    .getByRole('listitem')
    .filter({ hasText: 'To carmen@realty.example' })
    .first()
  await expect(mail.getByRole('link')).toHaveAttribute('href', /reset-password/)
  await checkPage(adminPage, 'sandbox-mail')
})
