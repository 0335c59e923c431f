import { checkPage, expect, test } from './support/fixtures'

const FILE = [
  'ML_NUM,,LP,NET_FIGURE,ADDR,CITY,ZIP,BD,BATHS,REMARKS,AGENT_REMARKS',
  'MAP1,A,"$425,000",399000,412 MAPPING ST,TULSA,74103,3,2.1,LRG FNCD YD AND HDWD FLRS,Dog bites',
  'MAP2,C,"$310,000",295000,9 MAPPING AVE,TULSA,74103,2,1,A SMALL AND TIDY HOME,Go and show',
].join('\n')

test('correcting the column mapping imports the feed again', async ({
  adminPage: page,
  graphql,
  request,
  sandbox,
}) => {
  const { createFeed: feed } = await graphql(
    'mutation { createFeed(input: { name: "Mapping check", kind: upload }) { id } }'
  )
  const listings = async () =>
    (await graphql('{ listings(search: "Mapping Ave") { nodes { price state status } } }')).listings
      .nodes
  const headers = { authorization: `Bearer ${sandbox.apiKey}` }
  await expect(await request.post(`/feeds/${feed.id}/file`, { headers, data: FILE })).toBeOK()
  await expect.poll(listings).toEqual([{ price: 310000, state: null, status: 'closed' }])

  await page.goto(`/feeds/${feed.id}/mapping`)
  const preview = page.getByRole('group', { name: 'Preview' })
  await expect(page.getByText('2 things to check')).toBeVisible()
  await expect(preview).toContainText('Large fenced yard and hardwood floors')
  await expect(page.getByText('Private columns, never imported: AGENT_REMARKS.')).toBeVisible()
  await checkPage(page, 'feed-mapping')

  await page.getByRole('button', { name: 'That’s right: Status' }).click()
  await page.getByLabel('“C” means', { exact: true }).selectOption('Pending')
  await page.getByLabel('List price', { exact: true }).selectOption('NET_FIGURE')
  await page.getByLabel('Default: State').fill('Oklahoma')
  await expect(preview).toContainText('Tulsa, OK 74103')
  await expect(preview).toContainText('$295,000')
  await expect(page.getByText('Nothing left to check.')).toBeVisible()

  await page.getByRole('button', { name: 'Save and import again' }).click()
  await expect(page).toHaveURL(`/feeds/${feed.id}`)
  await expect.poll(listings).toEqual([{ price: 295000, state: 'OK', status: 'pending' }])

  await page.goto(`/feeds/${feed.id}/mapping`)
  await expect(page.getByLabel('List price', { exact: true })).toHaveValue('NET_FIGURE')
  await graphql(`mutation { deleteFeed(id: "${feed.id}") }`)
})
