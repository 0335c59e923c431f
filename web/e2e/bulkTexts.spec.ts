import { DateTime } from 'luxon'

import { checkPage, expect, search, test } from './support/fixtures'

const CREATE = 'mutation ($input: CreateContactInput!) { createContact(input: $input) { id } }'

test('a bulk text is reviewed, scheduled and stopped', async ({ adminPage: page, graphql }) => {
  await graphql(CREATE, {
    input: { firstName: 'Kit', lastName: 'Latergroup', phone: '7375550151', smsConsent: true },
  })
  await graphql(CREATE, {
    input: { firstName: 'Lou', lastName: 'Latergroup', phone: '7375550152' },
  })

  await page.goto('/bulk-texts/new')
  await page.getByRole('button', { name: 'Review' }).click()
  await expect(
    page.getByRole('alert').filter({ hasText: 'Choose at least one contact' })
  ).toBeVisible()
  await page.getByRole('button', { name: 'Everyone' }).click()
  await page.getByLabel('Search contacts').fill('latergroup')
  await expect(page.getByText('All 2 contacts')).toBeVisible()
  await page.getByLabel('Send later').check()
  await page
    .getByLabel(/^Send at/)
    .fill(DateTime.now().plus({ days: 3 }).toFormat("yyyy-MM-dd'T10:00'"))
  await checkPage(page, 'bulk-new')
  await page.getByRole('button', { name: 'Review' }).click()

  await expect(page.getByRole('dialog')).toContainText(
    /Hi Kit.*10:00.AM C.T.*Has not agreed to texts.*Lou/s
  )
  await checkPage(page, 'bulk-review')
  await page.getByRole('button', { name: 'Schedule 1 text' }).click()
  await expect(page.getByText('Scheduled', { exact: true })).toBeVisible()
  await checkPage(page, 'bulk-text')

  await page.getByRole('button', { name: 'Stop' }).click()
  await page.getByRole('button', { name: 'Stop sending' }).click()
  await expect(page.getByRole('main').getByText('Stopped')).toBeVisible()
  await page.goto('/bulk-texts')
  await expect(page.getByRole('listitem').filter({ hasText: 'Stopped' }).first()).toBeVisible()
  await checkPage(page, 'bulk-texts')
})

test('a bulk text to selected contacts is sent once, even after a double click', async ({
  adminPage: page,
  graphql,
}) => {
  const phone = '+17375550153'
  await graphql(CREATE, {
    input: { firstName: 'Max', lastName: 'Nowgroup', phone, smsConsent: true },
  })
  const { textingPolicy } = await graphql(
    '{ textingPolicy { quietFrom quietUntil segmentPrice photoPrice monthlyBudget } }'
  )
  const setPolicy = (input) =>
    graphql(
      'mutation ($input: TextingPolicyInput!) { updateTextingPolicy(input: $input) { quietFrom } }',
      { input }
    )
  await setPolicy({ ...textingPolicy, quietUntil: textingPolicy.quietFrom })

  try {
    await page.goto('/bulk-texts/new')
    await search(page.getByLabel('Search contacts'), 'nowgroup')
    await page.getByLabel('Max Nowgroup').check()
    await page.getByRole('textbox', { name: 'Text' }).fill('Hi {{ firstName }}, new listing today.')
    await page.getByRole('button', { name: 'Review' }).click()
    await page.getByRole('button', { name: 'Send 1 text' }).dblclick()

    await expect(page.getByText('1 of 1 text sent')).toBeVisible()
    await expect
      .poll(() => graphql(`{ sandboxTexts(phone: "${phone}") { body } }`))
      .toEqual({ sandboxTexts: [{ body: 'Hi Max, new listing today.' }] })
  } finally {
    await setPolicy(textingPolicy)
  }
})
