import { checkPage, expect, test } from './support/fixtures'

async function addMeeting(page, guest: string, phone: string, knownIn: string) {
  await page.goto('/sandbox/meetings')
  await page.getByLabel('Guest', { exact: true }).fill(guest)
  await page.getByLabel('Their email').fill(`${guest.replace(' ', '.')}@client.example`)
  await page.getByLabel('Their mobile').fill(phone)
  await page.getByLabel('The number is in').selectOption(knownIn)
  await page.getByRole('button', { name: 'Add meeting' }).click()
  await expect(page.getByText('Meeting added')).toBeVisible()
}

const findRow = (page, guest: string) => page.getByRole('listitem').filter({ hasText: guest })

test('a meeting in the calendar gets a follow-up that is delivered and replied to', async ({
  adminPage: page,
  graphql,
}) => {
  await addMeeting(page, 'Oakley Followell', '(737) 555-0191', 'HubSpot')
  const row = findRow(page, 'Oakley Followell')
  await expect(row).toContainText('Scheduled')
  await expect(row).toContainText('Hi Oakley')
  await checkPage(page, 'sandbox-meetings')

  await row.getByRole('button', { name: 'Send now' }).click()
  await page.getByRole('button', { name: 'Yes, send it' }).click()
  await expect(row).toBeHidden()
  await page.goto('/follow-ups')
  await checkPage(page, 'follow-ups-upcoming')
  await page.getByRole('button', { name: 'Sent' }).click()
  await expect(row).toContainText('Delivered')

  await graphql(
    'mutation { sendSandboxText(from: "+17375550191", body: "Thanks, that was useful!") }'
  )
  await expect(row).toContainText('Replied')
  await checkPage(page, 'follow-ups-sent')

  await page.goto('/inbox')
  await page.getByRole('link', { name: /Oakley Followell/ }).click()
  await expect(page.getByText(/Hi Oakley, it's/)).toBeVisible()
  await expect(page.getByText('Thanks, that was useful!').last()).toBeVisible()
})

test('a skipped follow-up is fixed by adding a number, then edited and canceled', async ({
  adminPage: page,
}) => {
  await addMeeting(page, 'Sky Nonumber', '', 'Nowhere')
  await page.goto('/follow-ups')
  await page.getByRole('button', { name: 'Skipped' }).click()
  const row = findRow(page, 'Sky Nonumber')
  await expect(row).toContainText('No contact has this email address.')
  await checkPage(page, 'follow-ups-skipped')

  await row.getByRole('button', { name: 'Add number' }).click()
  await page.getByLabel('Mobile number').fill('737 555 0192')
  await page.getByLabel('They have agreed').check()
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(row).toBeHidden()

  await page.getByRole('button', { name: 'Upcoming' }).click()
  await row.getByRole('button', { name: 'Edit' }).click()
  await page.getByLabel('Text', { exact: true }).fill('Good to meet you, Sky.')
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(row).toContainText('Good to meet you, Sky.')
  await row.getByRole('button', { name: 'Cancel' }).click()
  await page.getByRole('button', { name: 'Skipped' }).click()
  await expect(row).toContainText('You canceled it.')
})

test('a rule is added with a later step, and deleted', async ({ adminPage: page }) => {
  await page.goto('/follow-ups/rules')
  await page.getByRole('button', { name: 'Add a rule' }).click()
  await page.getByLabel('Name', { exact: true }).fill('Appraisals')
  await page.getByLabel('Only titles that contain').fill('appraisal, valuation')
  await page.getByLabel('Text', { exact: true }).fill('Hi {{ nickname }}')
  await expect(page.getByText(/no placeholder/)).toBeVisible()
  await page.getByLabel('Text', { exact: true }).fill('Thanks, {{ first_name }}!')
  await expect(page.getByRole('status', { name: 'Preview' })).toContainText('Thanks, Avery!')
  await page.getByRole('button', { name: 'Add a later step' }).click()
  await checkPage(page, 'follow-up-rule')
  await page.getByRole('button', { name: 'Save rule' }).click()

  const row = findRow(page, 'Appraisals')
  await expect(row).toContainText(/appraisal or valuation.*1 later step/)
  await checkPage(page, 'follow-up-rules')
  await row.getByRole('button', { name: 'Delete' }).click()
  await page.getByRole('button', { name: 'Yes, delete it' }).click()
  await expect(row).toBeHidden()
})

test('an admin looks up an email address in the CRMs', async ({ adminPage: page }) => {
  await page.goto('/settings/crm')
  await page.getByLabel('Try an email address').fill('wren.specimen@example.com')
  await page.getByRole('button', { name: 'Look it up' }).click()
  await expect(page.getByText('Wren Specimen, (737) 555-0181')).toBeVisible()
  await checkPage(page, 'crm')
})
