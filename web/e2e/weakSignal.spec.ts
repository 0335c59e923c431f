import { checkPage, expect } from './support/fixtures'
import { button, test } from './support/scheduling'

const GRAPHQL = '**/graphql'

test('a draft survives an outage, and a text whose response was lost is sent once', async ({
  adminPage: page,
  expectedErrors,
}) => {
  expectedErrors.push(/ERR_FAILED/)
  await page.goto('/inbox?to=2145550171')
  const draft = page.getByLabel('Your text')
  await draft.fill('The gate is on the left.')
  await expect(page.getByText('No texts yet.')).toBeVisible()

  await page.route(GRAPHQL, async (route) => {
    if (route.request().postData().includes('ReplyToThread')) await route.fetch()
    await route.abort()
  })
  await draft.press('Control+Enter')
  await expect(page.getByText('The server could not be reached')).toBeVisible()
  const notice = page.getByText('This page may be out of date.')
  await expect(notice).toBeVisible()
  await checkPage(page, 'outage')

  await page.unrouteAll({ behavior: 'wait' })
  await expect(notice).toBeHidden()
  await expect(draft).toHaveValue('The gate is on the left.')
  await button(page, 'Send').click()
  await expect(draft).toBeEmpty()
  await page.reload()
  await expect(page.getByRole('log').getByRole('article')).toHaveText([/gate is on the left/])
})

test('the keyboard shortcut does nothing while a text is being sent', async ({
  adminPage: page,
}) => {
  await page.goto('/inbox?to=2145550172')
  const draft = page.getByLabel('Your text')
  let respond: () => void
  const slow = new Promise<void>((resolve) => (respond = resolve))
  await page.route(GRAPHQL, async (route) => {
    if (route.request().postData().includes('ReplyToThread')) await slow
    await route.continue()
  })

  await draft.fill('First.')
  await draft.press('Control+Enter')
  await expect(button(page, 'Send')).toBeDisabled()
  await draft.fill('First.Second.')
  await draft.press('Control+Enter')
  respond()
  await expect(draft).toHaveValue('Second.')
  await expect(page.getByRole('log').getByRole('article')).toHaveText([/First\./])
  await page.unrouteAll({ behavior: 'ignoreErrors' })
})
