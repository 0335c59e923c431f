import fs from 'node:fs'

import { checkPage, expect, test } from './support/fixtures'

const csv = (text: string) => ({
  name: 'leads.csv',
  mimeType: 'text/csv',
  buffer: Buffer.from(text, 'latin1'),
})

test('an agent imports a contact, records consent, then edits, exports and deletes it', async ({
  adminPage: page,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 400/)
  await page.goto('/contacts/import')
  const picker = page.locator('input[type=file]')
  await picker.setInputFiles(csv('Price,Beds\n1,2\n'))
  await expect(
    page.getByRole('alert').filter({ hasText: 'No phone or email column' })
  ).toBeVisible()

  await picker.setInputFiles(
    csv(
      'Name;Cell;E-mail\nRenée Importson;737-555-0141;renee@example.com\nRenée Importson;(737) 555-0141;\nBo Importson;555;\n'
    )
  )
  await expect(page.getByText(/^Line 4: "555" is not a phone number/)).toBeVisible()
  await checkPage(page, 'contact-import')
  await page.getByRole('button', { name: 'Import 1 contact' }).click()

  await expect(page.getByRole('link', { name: 'Adrian Sampleton' })).toBeVisible()
  await checkPage(page, 'contacts')
  await page.getByLabel('Search contacts').fill('renee imp')
  await expect(page.getByText('1 contact', { exact: true })).toBeVisible()
  await page.getByRole('link', { name: 'Renée Importson' }).click()

  await page.getByRole('button', { name: 'Record consent' }).click()
  await page.getByLabel('How did they agree?').fill('At the open house')
  await page.getByRole('dialog').getByRole('button', { name: 'Record consent' }).click()
  await expect(page.getByText('Recorded by an agent: At the open house')).toBeVisible()

  await page.getByRole('button', { name: 'Edit' }).click()
  await page.getByLabel('Last name').fill('=Importson')
  await checkPage(page, 'contact-edit')
  await page.getByRole('button', { name: 'Save contact' }).click()
  await expect(page.getByRole('heading', { name: 'Renée =Importson' })).toBeVisible()

  const contactUrl = page.url()
  await page.goto('/contacts')
  const download = page.waitForEvent('download')
  await page.getByRole('link', { name: 'Export' }).click()
  expect(fs.readFileSync(await (await download).path(), 'utf8')).toContain(`"Renée","'=Importson"`)

  await page.goto(contactUrl)
  await page.getByRole('button', { name: 'Delete' }).click()
  await page.getByRole('button', { name: 'Delete contact' }).click()
  await page.getByLabel('Search contacts').fill('importson')
  await expect(page.getByText('Nobody matches')).toBeVisible()
})

test('a contact has a timeline, and a new one needs a valid phone number', async ({
  adminPage: page,
}) => {
  await page.goto('/contacts')
  await page.getByRole('link', { name: 'Adrian Sampleton' }).click()
  await expect(page.getByText('Hi Adrian, open house')).toBeVisible()
  await checkPage(page, 'contact')

  await page.goto('/contacts')
  await page.getByRole('button', { name: 'New contact' }).click()
  await page.getByLabel('Mobile phone').fill('555')
  await page.getByRole('button', { name: 'Save contact' }).click()
  await expect(page.getByRole('alert').filter({ hasText: 'area code' })).toBeVisible()
  await page.getByLabel('Mobile phone').fill('737 555 0142')
  await page.getByRole('button', { name: 'Save contact' }).click()
  await expect(page.getByRole('heading', { name: '(737) 555-0142' })).toBeVisible()
})

test('an admin adds a domain to the suppression list, then removes it', async ({
  adminPage: page,
}) => {
  await page.goto('/settings/consent')
  await page.getByLabel('Phone, email or domain').fill('@Lender.example')
  await page.getByRole('button', { name: 'Add to list' }).click()
  await expect(page.getByText('Anyone at lender.example')).toBeVisible()
  await checkPage(page, 'consent')

  await page.getByRole('button', { name: 'Remove lender.example' }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click()
  await expect(page.getByText('Anyone at lender.example')).toBeHidden()
})

test('a contact is exported, then erased after a warning', async ({ adminPage: page, graphql }) => {
  const person = '{firstName: "Zephyr", lastName: "Erasable", phone: "737 555 0143"}'
  const { createContact } = await graphql(`mutation { createContact(input: ${person}) { id } }`)
  const { sendSms } = await graphql(
    'mutation { sendSms(to: "737 555 0143", body: "Hello Zephyr") { id } }'
  )
  await expect
    .poll(async () => (await graphql(`{ message(id: "${sendSms.id}") { status } }`)).message.status)
    .toBe('delivered')
  await page.goto(`/contacts/${createContact.id}`)

  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Export data' }).click()
  const exported = JSON.parse(fs.readFileSync(await (await download).path(), 'utf8'))
  expect(exported.texts).toMatchObject([{ body: 'Hello Zephyr' }])
  await checkPage(page, 'contact-privacy')

  await page.getByRole('button', { name: 'Erase' }).click()
  await expect(page.getByText('This cannot be undone.')).toBeVisible()
  await checkPage(page, 'contact-erase')
  await page.getByRole('button', { name: 'Erase permanently' }).click()
  await page.getByLabel('Search contacts').fill('erasable')
  await expect(page.getByText('Nobody matches')).toBeVisible()

  await page.goto(`/messages/${sendSms.id}`)
  await expect(page.getByRole('heading', { name: 'Text to an erased contact' })).toBeVisible()
  await checkPage(page, 'message-erased')
})
