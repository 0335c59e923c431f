import type { Page } from '@playwright/test'

import { checkPage, expect, test } from './support/fixtures'

const ORCHARD = '14 Example Orchard Rd'
const NOTIONAL = '250 Notional Ave'
const WORKER = { timeout: 90_000 }

const csvFile = (text: string) => ({
  name: 'listings.csv',
  mimeType: 'text/csv',
  buffer: Buffer.from(text),
})
const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true })
const previews = (page: Page, text: string) => page.getByRole('article').filter({ hasText: text })

async function approve(page: Page, event: string) {
  await page.goto('/posts')
  const group = page.getByRole('region', { name: event })
  await group.getByRole('button', { name: 'Approve 4 posts' }).click(WORKER)
  await expect(group).toHaveCount(0)
}

async function expectPublished(page: Page, text: string) {
  await page.goto('/sandbox/posts')
  await expect(previews(page, text)).toHaveCount(4, WORKER)
  for (const network of ['Facebook', 'Instagram', 'X', 'LinkedIn']) {
    const post = page.getByRole('article', { name: `${network} post` }).filter({ hasText: text })
    const image = post.getByRole('img').first()
    await image.scrollIntoViewIfNeeded()
    await expect(image).toHaveJSProperty('naturalWidth', 640)
  }
}

test('a messy CSV becomes four posts whose link books a showing, and only changes post again', async ({
  adminPage: page,
  request,
  graphql,
}) => {
  test.setTimeout(360_000)
  const csv = await (await request.get('/feeds/sample.csv')).text()
  await page.goto('/feeds/new')
  await page.getByLabel('Choose a file, or drop it here').setInputFiles(csvFile(csv))
  await page.getByLabel('Name').fill('Posting example')
  await page.getByLabel('Also post the listings that are already in it').check()
  await button(page, 'Import listings').click()
  await expect(page.getByText(/4 rows read: 3 new/)).toBeVisible(WORKER)
  const feedUrl = page.url()

  await page.getByRole('link', { name: 'Review' }).click()
  await page.getByRole('link', { name: NOTIONAL }).click()
  await page.getByLabel('Price').fill('312500')
  await button(page, 'Save listing').click()
  await expect(page.getByText('$312,500').first()).toBeVisible()

  await approve(page, `Just listed: ${NOTIONAL}`)
  await expectPublished(page, '$312,500')
  await checkPage(page, 'sandbox-posts')
  await previews(page, NOTIONAL).getByRole('link').first().click()
  await expect(page).toHaveURL(/\/book\/[\w-]+\?p=\w+$/)
  await expect(page.getByRole('heading', { level: 1 })).toContainText(NOTIONAL)

  const upload = async (text: string) => {
    await page.goto(feedUrl)
    await page.getByLabel('Upload a newer file').setInputFiles(csvFile(text))
  }
  await upload(csv)
  await expect(page.getByText('nothing changed')).toBeVisible(WORKER)
  await upload(csv.replaceAll('$529,900', '$499,000'))
  await approve(page, `Price reduced: ${ORCHARD}`)
  await expectPublished(page, '$499,000')

  // The waiting "Just listed" posts have the new price, and nothing else was written or published.
  const { posts, sandboxPosts } = await graphql(
    '{ posts(first: 200) { nodes { address event text } } sandboxPosts { text } }'
  )
  const about = (list, street) => list.filter(({ text }) => text.includes(street))
  expect([ORCHARD, NOTIONAL].map((street) => about(posts.nodes, street).length)).toEqual([8, 4])
  expect([ORCHARD, NOTIONAL].map((street) => about(sandboxPosts, street).length)).toEqual([4, 4])
  const justListed = about(posts.nodes, ORCHARD).filter(({ event }) => event === 'new')
  expect(justListed.map(({ text }) => /\$[\d,]+/.exec(text)[0])).toEqual(Array(4).fill('$499,000'))
})

test('a post with a fair housing issue is edited, published and deleted', async ({
  adminPage: page,
}) => {
  test.setTimeout(180_000)
  await page.goto('/posts')
  const flagged = page.getByRole('listitem').filter({ hasText: 'Needs review' })
  await expect(flagged).toContainText('Perfect for young families')
  await checkPage(page, 'posts')
  await flagged.getByRole('link').click()
  await expect(page.locator('mark')).toHaveText('Perfect for young families')
  await expect(page.getByRole('article').getByRole('img').first()).toBeVisible(WORKER)
  await checkPage(page, 'post-needs-review')

  await button(page, 'Edit text').click()
  const text = page.getByLabel('Text', { exact: true })
  await expect(page.getByText(/characters, as Facebook counts them/)).toBeVisible()
  await checkPage(page, 'post-edit')
  await text.fill(
    (await text.inputValue()).replace('Perfect for young families!', '<b>Big</b> family room!')
  )
  await button(page, 'Save text').click()
  await expect(page.getByRole('article')).toContainText('<b>Big</b> family room!')

  await button(page, 'Post now').click()
  await expect(page.getByText('HTTP 200')).toBeVisible(WORKER)
  await checkPage(page, 'post-published')
  await button(page, 'Delete').click()
  await button(page, 'Delete the post').click()
  await expect(page.getByText('It was deleted from Facebook')).toBeVisible(WORKER)
})

test('an agent connects a Facebook Page and X, and disconnects them', async ({ pageOf }) => {
  const page = await pageOf('bailey@realty.example')
  await page.goto('/settings/social')
  await button(page, 'Connect X').click()
  await button(page, 'Cancel').click()
  await expect(page.getByText('permission was not given')).toBeVisible()

  for (const network of ['X', 'Facebook']) {
    await button(page, `Connect ${network}`).click()
    await page.getByLabel('Sign in as').fill('Bailey')
    await button(page, 'Allow').click()
    await expect(
      page.getByText(network === 'X' ? 'X · @bailey' : 'Choose where to post')
    ).toBeVisible()
  }
  await checkPage(page, 'social-choose')
  await button(page, 'Choose Bailey Rentals').click()
  await expect(page.getByText('Facebook · Bailey Rentals')).toBeVisible()

  for (const left of [1, 0]) {
    await button(page, 'Disconnect').first().click()
    await page.getByRole('dialog').getByRole('button', { name: 'Disconnect' }).click()
    await expect(button(page, 'Disconnect')).toHaveCount(left)
  }
})

test('an agent sets posting hours, a logo and a post template', async ({
  pageOf,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 400/)
  const page = await pageOf('carmen@realty.example')
  await page.goto('/settings/posting')
  await page.getByLabel('Until').selectOption({ label: '7:00 AM' })
  await button(page, 'Save settings').click()
  await expect(page.getByText('End at least 15 minutes after the start.')).toBeVisible()
  await page.getByLabel('Until').selectOption({ label: '5:30 PM' })
  await button(page, 'Save settings').click()
  await expect(page.getByText('Posting settings saved')).toBeVisible()

  const upload = (buffer: Buffer) =>
    page
      .getByLabel('Choose a logo')
      .setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer })
  await upload(Buffer.from('not a picture'))
  await expect(page.getByText(/not a whole JPEG/)).toBeVisible()
  await upload(await page.getByRole('heading', { level: 1 }).screenshot())
  await expect(page.getByAltText('Your logo')).toBeVisible()

  await page.getByLabel('Template').fill('{{ gateCode }}')
  await button(page, 'Save template').click()
  await expect(page.getByText(/Variant 1: There is no placeholder/)).toBeVisible()
  await page.getByLabel('Template').fill('Look: {{ price }} from {{ brokerage }}')
  await expect(page.getByText('Look: $485,000 from Sample Realty')).toBeVisible()
  await button(page, 'Save template').click()
  await expect(button(page, 'Reset')).toBeVisible()

  await page.reload()
  await expect(page.getByLabel('Template')).toHaveValue(/^Look/)
  await expect(page.getByLabel('Until')).toHaveValue('1050')
  await checkPage(page, 'posting-settings')
})
