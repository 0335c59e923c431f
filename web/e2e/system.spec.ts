import { checkPage, expect, test } from './support/fixtures'

test('the checklist tests connections, shows webhook URLs and sends a test text', async ({
  adminPage: page,
  sandbox,
}) => {
  await page.goto('/system')
  const row = page.locator('details', { hasText: 'Texts (Twilio)' })
  await expect(row.locator('summary')).toContainText('Working', { timeout: 30_000 })
  await row.locator('summary').click()
  await expect(row.getByLabel(/^Incoming texts/)).toHaveValue(
    new RegExp(`^${sandbox.url}/.redwood/functions/twilioInbound#`)
  )
  await expect(row).toContainText('A2P 10DLC')

  await row.getByLabel('Your mobile number').fill('(512) 555-0197')
  await row.getByRole('button', { name: 'Send a test text' }).click()
  await expect(row.getByRole('status')).toContainText('Delivered', { timeout: 30_000 })
  await checkPage(page, 'checklist-twilio')
})

test('a test alert lists its recipients', async ({ adminPage: page, sandbox }) => {
  await page.goto('/system/alerts')
  await page.getByRole('button', { name: 'Send a test alert' }).click()
  const incident = page.getByRole('listitem').filter({ hasText: 'This is a test alert' }).first()
  await expect(incident).toContainText('Alert to the webhook: sent.', { timeout: 30_000 })
  await expect(incident).toContainText(`Alert to ${sandbox.email}: sent.`, { timeout: 30_000 })
  await checkPage(page, 'alerts')
})

test('pasting a log line opens the details of its request', async ({
  adminPage: page,
  request,
  sandbox,
}) => {
  const response = await request.post('/sms/send', {
    headers: { authorization: `Bearer ${sandbox.apiKey}` },
    data: { to: '+15125550196', body: 'On my way.' },
  })
  const correlationId = response.headers()['x-correlation-id']

  await page.goto('/system/activity')
  const entry = page.getByRole('listitem').filter({ hasText: 'with an API key' })
  await expect(entry.filter({ hasText: 'Send text' }).first()).toBeVisible()
  await checkPage(page, 'activity')

  const search = page.getByLabel('Paste a request ID')
  await search.fill('1234')
  await expect(page.getByText('has 36 characters')).toBeVisible()
  await search.fill(JSON.stringify({ sendId: (await response.json()).id, correlationId }))
  await expect(page.getByText('Twilio reports “delivered”')).toBeVisible({ timeout: 30_000 })
  await checkPage(page, 'trace')
})
