import fs from 'node:fs'
import path from 'node:path'

import type { Page } from '@playwright/test'

import { checkPage, expect, expectAccessible, PHONE, test } from './support/fixtures'

const [publicPaths, privatePaths] = fs
  .readFileSync(path.join(__dirname, '../src/Routes.tsx'), 'utf8')
  .split('<PrivateSet')
  .map((part) => [...part.matchAll(/path="([^"{]+)"/g)].map(([, route]) => route))

async function visit(page: Page, route: string) {
  await page.goto(route)
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible()
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0)
  await expect(page.getByText(/This could not be loaded|This page stopped working/)).toHaveCount(0)
  await checkPage(page, `page${route.replaceAll('/', '-')}`)
  await page.setViewportSize(PHONE)
  await expectAccessible(page)
}

for (const route of publicPaths) {
  test(`${route} is accessible and fits a phone`, ({ page }) => visit(page, route))
}

for (const route of privatePaths) {
  test(`${route} is accessible and fits a phone`, ({ adminPage }) => visit(adminPage, route))
}

test('an unknown URL shows the not-found page', async ({ page, expectedErrors }) => {
  expectedErrors.push(/status of 404/)
  await page.goto('/no-such-page')
  await expect(page.getByText('This page does not exist')).toBeVisible()
})

test('on a phone an agent reaches the other sections through More, without admin tabs', async ({
  pageOf,
}) => {
  const page = await pageOf('bailey@realty.example')
  await page.setViewportSize(PHONE)
  await page.goto('/')
  await page.getByRole('button', { name: 'More' }).last().click()
  await page.getByRole('dialog').getByRole('link', { name: 'Settings' }).click()
  const tabs = page.getByRole('navigation', { name: 'Settings' })
  await expect(tabs).toContainText('API keys')
  await expect(tabs).not.toContainText('Team')
  await expect(page.getByRole('dialog')).toHaveCount(0)
})

test('an expired session redirects to the login page, which remembers the previous page', async ({
  adminPage: page,
}) => {
  await page.goto('/properties')
  await expect(page.getByRole('listitem').first()).toBeVisible()
  await page.context().clearCookies()
  await expect(page).toHaveURL(/\/login\?redirectTo=.*properties/)
})
