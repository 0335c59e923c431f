import { checkPage, expect, test } from './support/fixtures'

const AGENT = 'carmen@realty.example'

async function allow(page, account?: string) {
  await expect(page.getByRole('heading', { name: /Porchlight wants/ })).toBeVisible()
  if (account) await page.getByLabel('Account').fill(account)
  await page.getByRole('button', { name: 'Allow' }).click()
  await expect(page.getByText('Calendar connected')).toBeVisible()
}

async function openBoth(pageOf) {
  const [sandbox, settings] = [await pageOf(AGENT), await pageOf(AGENT)]
  await settings.goto('/settings/calendars')
  await sandbox.goto('/sandbox/calendar')
  return { sandbox, settings }
}

test('an agent connects a second calendar account with OAuth, then disconnects it', async ({
  pageOf,
}) => {
  const page = await pageOf(AGENT)
  await page.goto('/settings/calendars')
  const connect = page.getByRole('button', { name: 'Connect Outlook Calendar' })
  await connect.click()
  await expect(page.getByLabel('Account')).toHaveValue(AGENT)
  await checkPage(page, 'calendar-consent')
  await page.getByRole('button', { name: 'Cancel' }).click()
  await expect(page.getByText('Access was not allowed')).toBeVisible()

  await connect.click()
  await allow(page, 'carmen@home.example')
  await expect(page).toHaveURL(/\/settings\/calendars$/)
  const account = page.locator('section', { hasText: 'carmen@home.example' })
  await expect(account.getByText('updates instantly')).toBeVisible()
  await expect(account.getByRole('switch')).toBeChecked()
  await checkPage(page, 'calendar-settings')

  await account.getByRole('button', { name: 'Disconnect' }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Disconnect' }).click()
  await expect(account).toBeHidden()

  await page.getByRole('button', { name: 'Connect a shared Google calendar' }).click()
  await page.getByLabel('Calendar ID').fill('not an address')
  await page.getByRole('dialog').getByRole('button', { name: 'Connect' }).click()
  await expect(page.getByText('Enter an email address')).toBeVisible()
  await checkPage(page, 'calendar-shared')
})

test('changes in the simulated calendar appear in the calendar settings', async ({ pageOf }) => {
  const { sandbox, settings } = await openBoth(pageOf)
  await sandbox.getByRole('button', { name: 'Add busy time' }).click()
  await sandbox.getByLabel('Title').fill('<b>Trip</b>')
  await sandbox.getByLabel('All day').check()
  await sandbox.getByLabel('Show as free').check()
  await sandbox.getByRole('button', { name: 'Add event' }).click()
  await expect(sandbox.getByRole('dialog')).toBeHidden()
  await checkPage(sandbox, 'sandbox-calendar')

  const blocks = settings.getByRole('switch', { name: '<b>Trip</b> blocks showings' })
  await blocks.click()
  await expect(blocks).toBeChecked()

  await sandbox.getByRole('button', { name: 'Move <b>Trip</b>' }).click()
  await sandbox.getByLabel('All day').uncheck()
  await sandbox.getByLabel('Start').fill('05:15')
  await sandbox.getByLabel('Minutes').fill('30')
  await sandbox.getByRole('button', { name: 'Move event' }).click()
  await expect(sandbox.getByText(/5:15\sAM – 5:45\sAM C[DS]T/)).toBeVisible()
  await expect(blocks).toBeHidden()
  await sandbox.getByRole('button', { name: 'Delete <b>Trip</b>' }).click()
  await sandbox.getByRole('button', { name: 'Delete event' }).click()
  await expect(sandbox.getByText('<b>Trip</b>', { exact: true })).toBeHidden()
})

test('calendar sync recovers from an outage and from revoked access', async ({ pageOf }) => {
  const { sandbox, settings } = await openBoth(pageOf)
  const outage = sandbox.getByRole('switch', { name: 'The provider is down' })
  await outage.click()
  await expect(settings.getByText('had a problem on its side')).toBeVisible()
  await expect(outage).toBeChecked()
  await outage.click()
  await expect(settings.getByText('had a problem on its side')).toBeHidden()

  await sandbox.getByRole('button', { name: 'Revoke access' }).click()
  await sandbox.getByRole('dialog').getByRole('button', { name: 'Revoke access' }).click()
  await expect(settings.getByText('Porchlight has lost access')).toBeVisible()
  await checkPage(settings, 'calendar-settings-revoked')
  await settings.getByRole('button', { name: 'Reconnect' }).click()
  await allow(settings)
  await expect(settings.getByText('updates instantly')).toBeVisible()
})
