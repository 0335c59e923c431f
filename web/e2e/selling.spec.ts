import http from 'node:http'
import type { AddressInfo } from 'node:net'

import jsQR from 'jsqr'
import sharp from 'sharp'

import { checkPage, expect } from './support/fixtures'
import { button, freeTimes, heading, test } from './support/scheduling'

test('an open house’s QR code opens a sign-in form, and the visitor gets a follow-up', async ({
  adminPage: agent,
  page,
  addProperty,
  graphql,
}) => {
  const propertyId = await addProperty('8 Open Door Drive, Sampleton, TX')
  const times = { startsAt: new Date(), endsAt: new Date(Date.now() + 3_600_000) }
  await graphql(
    'mutation ($propertyId: String!, $startsAt: DateTime!, $endsAt: DateTime!) { addOpenHouse(propertyId: $propertyId, startsAt: $startsAt, endsAt: $endsAt) { id } }',
    { propertyId, ...times }
  )
  await agent.goto(`/properties/${propertyId}`)
  await button(agent, 'Open houses').click()
  await page.goto(await agent.getByRole('link', { name: 'QR code' }).getAttribute('href'))
  const picture = await page.getByRole('img', { name: 'QR code' }).screenshot()
  await checkPage(page, 'open-house-sign')
  const { data, info } = await sharp(picture)
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true })

  await page.goto(jsQR(new Uint8ClampedArray(data), info.width, info.height).data)
  await page.getByLabel('Your name').fill('Val Visitor')
  await page.getByLabel('Mobile phone').fill('469 555 0134')
  await page.getByLabel('Keep me posted').check()
  await checkPage(page, 'open-house-sign-in')
  await button(page, 'Sign in').click()
  await expect(heading(page, 'You are signed in')).toBeVisible()

  await expect(agent.getByRole('listitem').filter({ hasText: 'Val Visitor' })).toContainText(
    'Agreed to texts'
  )
  await agent
    .getByLabel('Day', { exact: true })
    .fill(new Date(Date.now() + 9 * 86_400_000).toISOString().slice(0, 10))
  await button(agent, 'Add open house').click()
  await expect(agent.getByRole('link', { name: 'QR code' })).toHaveCount(2)
  await checkPage(agent, 'property-open-houses')
  await agent.goto('/follow-ups')
  await expect(agent.getByRole('listitem').filter({ hasText: 'Val Visitor' })).toContainText(
    'Open house: 8 Open Door'
  )
})

test('another site can embed the booking page but not the login page', async ({
  adminPage: agent,
  page,
  sandbox,
  expectedErrors,
}) => {
  expectedErrors.push(/frame-ancestors/, /favicon/)
  await agent.goto('/properties')
  await button(agent, 'Your public page').click()
  const snippet = await agent.getByLabel('Snippet').inputValue()
  await page.goto(await agent.getByLabel('Link', { exact: true }).inputValue())
  await expect(heading(page, '214 Lantern Way')).toBeVisible()
  await checkPage(page, 'agent-page')

  const site = http.createServer((_request, response) => {
    response.setHeader('content-type', 'text/html')
    response.end(`${snippet}<iframe title="Login" src="${sandbox.url}/login"></iframe>`)
  })
  await new Promise<void>((resolve) => site.listen(0, '127.0.0.1', resolve))
  try {
    const violation = page.waitForEvent('console', (message) =>
      /frame-ancestors/.test(message.text())
    )
    await page.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}`)
    const booking = page.getByTitle('Book a showing').contentFrame()
    await booking.getByRole('link', { name: /214 Lantern Way/ }).click()
    await expect(freeTimes(booking as never).first()).toBeVisible()
    await violation
  } finally {
    site.close()
  }
})

test('the sample data includes listing changes to act on and post results', async ({
  adminPage: page,
}) => {
  await page.goto('/attention')
  await expect(button(page, 'Text them the new price').first()).toBeVisible()
  await expect(button(page, 'Cancel them and notify everyone').first()).toBeVisible()
  await page.goto('/results')
  await expect(page.getByRole('row', { name: 'Facebook 1 46 3 3' })).toBeVisible()
  await checkPage(page, 'results')
})

test('invalid public links all show the same error page', async ({ page }) => {
  for (const path of ['/f/x', '/r/x', '/visit/x', '/visit/x/sign', '/agents/x']) {
    await page.goto(path)
    await expect(heading(page, 'This link does not work')).toBeVisible()
  }
})
