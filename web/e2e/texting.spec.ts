import { checkPage, expect, test } from './support/fixtures'

const PHONE = '+12145550161'
const TYPED = '(214) 555-0161'

test('an agent and a client exchange texts, and the client opts out and back in', async ({
  adminPage: agent,
  pageOf,
  sandbox,
}) => {
  test.slow()
  const phone = await pageOf(sandbox.email)
  const onPhone = phone.getByRole('log')
  const inThread = agent.getByRole('log')
  const draft = agent.getByLabel('Your text')
  async function reply(text: string) {
    const field = phone.getByLabel('Reply from this phone')
    await field.fill(text)
    await field.press('Enter')
    await expect(field).toBeEmpty()
  }
  async function send(text: string) {
    await draft.fill(text)
    await agent.getByRole('button', { name: 'Send', exact: true }).click()
    await expect(inThread.getByRole('article').filter({ hasText: text })).toContainText('Delivered')
    await expect(onPhone).toContainText(text)
  }

  await agent.goto('/inbox')
  await phone.goto('/sandbox')
  await phone.getByRole('button', { name: 'Text from a new number' }).click()
  await phone.getByLabel('The phone’s number').fill(TYPED)
  await phone.getByLabel('Text', { exact: true }).fill('Is the <b>blue</b> house still for sale?')
  await phone.getByLabel('Add a sample photo').check()
  await phone.getByRole('button', { name: 'Send', exact: true }).click()

  const row = agent.getByRole('listitem').filter({ hasText: TYPED })
  await expect(row).toContainText('Shared')
  await expect(row).toContainText('1 new')
  await checkPage(agent, 'inbox')
  await row.getByRole('link').click()
  await expect(inThread).toContainText('Is the <b>blue</b> house still for sale?')
  const photo = inThread.getByRole('img', { name: 'Attachment' })
  await expect(photo).toBeVisible()

  await draft.fill('It’s for sale')
  await expect(agent.getByText('1 segment · UCS-2 because of ’ · about $0.012')).toBeVisible()
  await send('It is. Would you like to see it?')
  await expect(agent.getByRole('button', { name: 'Assign to me' })).toBeHidden()

  const buffer = await (await agent.request.get(await photo.getAttribute('src'))).body()
  await agent
    .locator('input[type=file]')
    .setInputFiles({ name: 'a.jpg', mimeType: 'image/jpeg', buffer })
  await expect(agent.getByRole('button', { name: 'Remove photo 1' })).toBeVisible()
  await send('Here is the front.')
  await expect(onPhone.getByRole('img', { name: 'Attachment' })).toHaveCount(2)

  await agent.getByRole('button', { name: 'Saved replies' }).click()
  await expect(agent.getByRole('button', { name: 'Use On my way' })).toBeVisible()
  await checkPage(agent, 'saved-replies')
  await agent.getByRole('button', { name: 'Use On my way' }).click()
  await expect(draft).toHaveValue(/on my way/)
  await checkPage(agent, 'thread')

  await reply('Wrong number')
  await expect(agent.getByRole('button', { name: 'Opt them out' })).toBeVisible()
  await checkPage(agent, 'thread-paused')
  await agent.getByRole('button', { name: 'Keep texting' }).click()
  await expect(agent.getByRole('button', { name: 'Opt them out' })).toBeHidden()

  await reply('STOP')
  await expect(agent.getByText('Opted out', { exact: true })).toBeVisible()
  await expect(draft).toBeHidden()
  await expect(onPhone.getByText(/You are unsubscribed/)).toHaveCount(1)
  await checkPage(agent, 'thread-opted-out')

  await reply('start')
  await send('Welcome back.')
  await checkPage(phone, 'sandbox-phones')

  await agent.goto(`/inbox?to=${encodeURIComponent(PHONE)}`)
  await expect(inThread).toContainText('Welcome back.')
})

test('an agent finds a failed text through the delivery dashboard', async ({
  adminPage: page,
  graphql,
}) => {
  const body = 'Are we still on for the walk-through?'
  const { sendSms } = await graphql(
    `mutation { sendSms(to: "(500) 555-0106", body: "${body}") { id } }`
  )
  const status = async () =>
    (await graphql(`{ message(id: "${sendSms.id}") { status } }`)).message.status
  await expect.poll(status).toBe('undelivered')

  await page.goto('/delivery')
  await page.getByRole('link', { name: /Landline: cannot receive texts/ }).click()
  const row = page.getByRole('listitem').filter({ hasText: body })
  await expect(row).toContainText('Landline: cannot receive texts (30006)')
  await expect(page.getByRole('listitem').getByText('Delivered', { exact: true })).toHaveCount(0)
  await checkPage(page, 'messages')

  await row.getByRole('link').click()
  const history = page.getByRole('main').getByRole('listitem')
  await expect(history).toContainText([
    'Queued in Porchlight',
    'Handed to the carrier',
    'Not delivered',
  ])
  await checkPage(page, 'message')
})

test('an admin assigns a sender to an agent, and a number already in use is rejected', async ({
  adminPage: page,
}) => {
  await page.goto('/settings/texting')
  await expect(page.getByText('Connected', { exact: true })).toBeVisible()
  await checkPage(page, 'texting-settings')

  const change = page.getByRole('button', { name: 'Change the sender of Carmen Demo' })
  await change.click()
  await page.getByLabel('Twilio number').fill('500 555 0006')
  await page.getByRole('button', { name: 'Save sender' }).click()
  await expect(page.getByText('This is already in use.')).toBeVisible()
  await checkPage(page, 'sender')
  await page.getByLabel('Twilio number').fill('500 555 0120')
  await page.getByRole('button', { name: 'Save sender' }).click()
  await expect(page.getByText('Their own: (500) 555-0120')).toBeVisible()

  await change.click()
  await page.getByRole('button', { name: 'Use the brokerage’s' }).click()
  await expect(page.getByText('Their own:')).toBeHidden()
})
