import { checkPage, expect, search, test } from './support/fixtures'

const csv = (...rows: string[]) => ({
  name: 'office export.csv',
  mimeType: 'text/csv',
  buffer: Buffer.from(['ML_NUM,LP,STAT,ADDR,CITY,ST,ZIP', ...rows].join('\n')),
})

test('a sample listing has a history, photos, and a public page that leads to booking', async ({
  adminPage,
  page,
}) => {
  await adminPage.goto('/listings')
  await search(adminPage.getByRole('searchbox'), 'mockingbird')
  await expect(adminPage.getByRole('link', { name: '418 Lantern Lane' })).toHaveCount(0)
  await adminPage.getByRole('link', { name: '2210 Mockingbird Mews' }).click()
  await expect(adminPage.getByText('From $574,900 to $558,000')).toBeVisible()
  await expect(adminPage.getByRole('img', { name: 'View 3 of 3' })).toBeVisible()
  await checkPage(adminPage, 'listing')

  await page.goto(
    `${await adminPage.getByRole('link', { name: 'Public page' }).getAttribute('href')}?from=test`
  )
  await expect(page.getByRole('img', { name: 'Photo 1 of 3' })).toHaveJSProperty('complete', true)
  await checkPage(page, 'public-listing')
  await page.getByRole('link', { name: 'Book a showing' }).click()
  await expect(page).toHaveURL(/\/book\/.*from=test/)
  await expect(page.getByRole('heading', { level: 1 })).toContainText('2210 Mockingbird Mews')

  await adminPage.goto('/listings')
  await expect(adminPage.getByRole('link', { name: '418 Lantern Lane' })).toBeVisible()
  await checkPage(adminPage, 'listings')
})

test('an agent uploads a file, chooses its offices, fixes a listing, and rejects an empty file', async ({
  adminPage: page,
}) => {
  await page.goto('/feeds/new')
  await page
    .getByLabel('Choose a file')
    .setInputFiles(csv('5550191,,A,5 TESTING TER,AUSTIN,TX,78704'))
  await expect(page.getByLabel('Name')).toHaveValue('office export')
  await checkPage(page, 'new-feed-upload')
  await page.getByRole('button', { name: 'Import listings' }).click()
  await expect(page.getByText('1 row read: 1 new.')).toBeVisible()
  const feedPage = page.url()
  await checkPage(page, 'feed-undecided')

  await page.getByRole('button', { name: 'Choose', exact: true }).click()
  await page.getByLabel('Every listing in this feed is ours').check()
  await checkPage(page, 'feed-offices')
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByRole('link', { name: 'See ours' })).toBeVisible()
  await page.getByRole('link', { name: 'Review', exact: true }).click()
  await page.getByRole('link', { name: '5 Testing Ter' }).click()
  await expect(page.getByText('Needs review: no price · no photo')).toBeVisible()
  await checkPage(page, 'listing-needs-review')

  await page.getByLabel('Price').fill('350000')
  await page.getByRole('button', { name: 'Save listing' }).click()
  await expect(page.getByText('Needs review: no photo')).toBeVisible()
  const photo = { name: 'front.png', mimeType: 'image/png', buffer: await page.screenshot() }
  await page.getByLabel('Add a photo').setInputFiles(photo)
  await expect(page.getByRole('button', { name: 'Post this' })).toBeVisible()

  await page.goto(feedPage)
  await page.getByLabel('Upload a newer file').setInputFiles(csv())
  await expect(page.getByText('An import needs review')).toBeVisible()
  await checkPage(page, 'feed-needs-review')
  await page.getByRole('button', { name: 'Keep my listings' }).click()
  await expect(page.getByText('Not applied')).toBeVisible()

  await page.getByRole('button', { name: 'Delete' }).click()
  await page.getByRole('button', { name: 'Delete feed' }).click()
  await expect(page.getByRole('link', { name: 'Example MLS' })).toBeVisible()
  await expect(page.getByRole('link', { name: 'office export' })).toHaveCount(0)
})

test('an agent connects a RETS server, sees a wrong-password error, and corrects it', async ({
  adminPage: page,
}) => {
  await page.goto('/feeds/new')
  await page.getByLabel('Listings come from').selectOption('rets')
  await page.getByLabel(/^Name/).fill('Old MLS')
  await page.getByRole('button', { name: 'Use the simulated one' }).click()
  const password = await page.getByLabel(/^Password/).inputValue()
  await page.getByLabel(/^Password/).fill('wrong')
  await checkPage(page, 'new-feed-rets')
  await page.getByRole('button', { name: 'Connect feed' }).click()
  await expect(page.getByRole('alert').filter({ hasText: 'refused the login' })).toBeVisible()

  await page.getByRole('button', { name: 'Edit' }).click()
  const [address, secret] = [page.getByLabel(/^Login URL/), page.getByLabel(/^Password/)]
  const url = await address.inputValue()
  await address.fill('http://localhost:1/login')
  await expect(secret).toHaveAttribute('placeholder', /Enter it again/)
  await address.fill(url)
  await expect(secret).toHaveAttribute('placeholder', /Leave empty to keep it/)
  await checkPage(page, 'feed-edit')
  await secret.fill(password)
  await page.getByRole('button', { name: 'Save feed' }).click()
  await expect(page.getByText('2 rows read: 2 new.')).toBeVisible()
  await page.getByRole('button', { name: 'Run now' }).click()
  await expect(page.getByText('2 rows read: nothing changed.')).toBeVisible()
  await checkPage(page, 'feed')
  await page.goto('/feeds')
  await expect(page.getByRole('link', { name: 'Old MLS' })).toBeVisible()
  await checkPage(page, 'feeds')
})
