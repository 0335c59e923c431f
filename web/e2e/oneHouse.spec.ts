import { devices } from '@playwright/test'

import { checkPage, expect } from './support/fixtures'
import { button, fillClient, heading, noticeOf, pickTime, test } from './support/scheduling'

const STREET = '77 Wholestory Ln'
const [BUYER, SELLER] = ['+14695550131', '+14695550132']
const WORKER = { timeout: 90_000 }

// A headless browser counts as a robot, and visits by robots are left out of the results.
test.use({ userAgent: devices['Desktop Chrome'].userAgent })

test('a house is imported, posted, shown, reported on and sold', async ({
  adminPage: agent,
  page: buyer,
  book,
  graphql,
  request,
}) => {
  test.setTimeout(480_000)
  const [photo] = /http[^,]+/.exec(await (await request.get('/feeds/sample.csv')).text())
  const feedFile = (status: string) => ({
    name: 'listings.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(
      `ML_NUM,LP,STAT,ADDR,CITY,ST,ZIP,BD,BATH_FULL,IMG_URL_1,LIST_OFFICE\n5550177,640000,${status},${STREET},Austin,TX,78704,3,2,${photo},Example Realty\n`
    ),
  })
  const textsTo = async (phone: string) =>
    (
      await graphql('query ($phone: String!) { sandboxTexts(phone: $phone) { body } }', { phone })
    ).sandboxTexts
      .map(({ body }) => body)
      .join('\n')
  const expectText = (phone: string, words: string) =>
    expect.poll(() => textsTo(phone), WORKER).toContain(words)
  const textFrom = (from: string, body: string) =>
    graphql(
      'mutation ($from: String!, $body: String!) { sendSandboxText(from: $from, body: $body) }',
      { from, body }
    )

  let feedUrl: string, propertyId: string

  await test.step('the house is imported from a feed and posted', async () => {
    await agent.goto('/feeds/new')
    await agent.getByLabel('Choose a file, or drop it here').setInputFiles(feedFile('A'))
    await agent.getByLabel('Name').fill('One house')
    await agent.getByLabel('Also post the listings that are already in it').check()
    await button(agent, 'Import listings').click()
    await expect(agent.getByText(/1 new/)).toBeVisible(WORKER)
    feedUrl = agent.url()

    propertyId = (await graphql('{ properties(search: "Wholestory") { nodes { id } } }')).properties
      .nodes[0].id
    const input = { bookingMode: 'APPROVAL', sellerPhone: SELLER, noticeMinutes: noticeOf(25) }
    await graphql(
      'mutation ($propertyId: String!, $input: UpdatePropertyInput!) { updateProperty(id: $propertyId, input: $input) { id } }',
      { propertyId, input }
    )

    await agent.goto('/posts')
    const posts = agent.getByRole('region', { name: `Just listed: ${STREET}` })
    await button(posts, 'Approve 4 posts').click(WORKER)
    await expect(posts).toHaveCount(0)
  })

  await test.step('a buyer follows the Facebook post and requests a showing', async () => {
    await agent.goto('/sandbox/posts')
    const post = agent.getByRole('article', { name: 'Facebook post' }).filter({ hasText: STREET })
    await buyer.goto(await post.getByRole('link').first().getAttribute('href', WORKER))
    await pickTime(buyer)
    await fillClient(buyer, 'Billie Buyerly', BUYER)
    await button(buyer, 'Request showing').click()
    await expectText(BUYER, 'We have your request')
    await agent.goto('/')
    await expect(agent.locator('#requests')).toContainText('Billie Buyerly')
    await checkPage(agent, 'home')
  })

  await test.step('the seller approves by text, the event is added, and the reminder is sent', async () => {
    await expectText(SELLER, 'to approve')
    await textFrom(SELLER, 'Y')
    await expectText(BUYER, 'is confirmed')
    const [{ id }] = (
      await graphql(
        'query ($propertyId: String) { showings(propertyId: $propertyId) { nodes { id } } }',
        { propertyId }
      )
    ).showings.nodes
    await agent.goto(`/showings/${id}`)
    await expect(agent.getByText('Added to Google Calendar')).toBeVisible(WORKER)
    await button(agent, 'Send the next reminder').click()
    await expectText(BUYER, `Reminder: you are seeing ${STREET}`)
    await button(agent, 'Skip to the end').click()
    await expect(agent.getByText('Skipped ahead in the sandbox')).toBeVisible()
  })

  await test.step('the follow-up collects a rating and feedback', async () => {
    await agent.goto('/follow-ups')
    const row = agent.getByRole('listitem').filter({ hasText: 'Billie Buyerly' })
    // A showing that ended a while ago gets its follow-up automatically.
    await expect(async () => {
      if ((await textsTo(BUYER)).includes('How was it')) return
      await button(row, 'Send now').click({ timeout: 5000 })
      await button(agent, 'Yes, send it').click({ timeout: 5000 })
    }).toPass(WORKER)
    await expectText(BUYER, 'How was it')
    await textFrom(BUYER, '4')
    await expectText(BUYER, 'If you would like to say more')

    await buyer.goto(/\S+\/f\/\w+/.exec(await textsTo(BUYER))[0])
    await expect(buyer.getByRole('radio', { name: '4' })).toBeChecked()
    await buyer.getByRole('radio', { name: 'About right' }).check()
    await buyer.getByLabel('What stood out').fill('<b>Loved</b> the porch. Call me, Billie.')
    await checkPage(buyer, 'feedback')
    await button(buyer, 'Send feedback').click()
    await expect(heading(buyer, 'Thank you')).toBeVisible()
  })

  await test.step('the seller report and the results page show the showing', async () => {
    await agent.goto(`/properties/${propertyId}`)
    await button(agent, 'Seller').click()
    await button(agent, 'Share').click()
    await agent.getByLabel('Comment the seller will see').fill('<b>Loved</b> the porch.')
    await button(agent, 'Share it').click()
    await button(agent, 'Create link').click()
    const reportUrl = await agent.getByLabel('Report link').inputValue()
    await checkPage(agent, 'property-seller')

    await buyer.goto(reportUrl)
    await expect(buyer.getByText('<b>Loved</b> the porch.')).toBeVisible()
    await expect(buyer.getByRole('img', { name: '4 of 5' })).toBeVisible()
    await expect(buyer.getByText('1 post, 1 visit')).toBeVisible()
    await expect(buyer.getByRole('article')).not.toContainText('Billie')
    await checkPage(buyer, 'seller-report')

    await button(agent, 'Revoke').click()
    await button(agent, 'Yes, revoke it').click()
    await expect(button(agent, 'Create link')).toBeVisible()
    await buyer.reload()
    await expect(heading(buyer, 'This link does not work')).toBeVisible()

    await agent.goto('/results')
    const facebook = agent
      .getByRole('table', { name: STREET })
      .getByRole('row', { name: 'Facebook' })
    await expect(facebook.getByRole('cell')).toHaveText(['1', '1', '1', '1'])
  })

  await test.step('the house sells, and the next visitor is notified', async () => {
    await book(propertyId, { clientName: 'Lee Latecomer', clientPhone: '4695550133' })
    await agent.goto(feedUrl)
    await agent.getByLabel('Upload a newer file').setInputFiles(feedFile('Sold'))
    await expect(agent.getByText(/1 changed/)).toBeVisible(WORKER)
    await agent.goto('/attention')
    const prompt = agent
      .getByRole('listitem')
      .filter({ hasText: STREET })
      .filter({ hasText: 'has sold' })
    await button(prompt, 'Cancel them and notify everyone').click(WORKER)
    await expectText('+14695550133', 'The home has sold.')
    await buyer.goto(`/book/${propertyId}`)
    await expect(buyer.getByText('This home is not taking bookings')).toBeVisible()
  })
})
