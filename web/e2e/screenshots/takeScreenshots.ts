// Each entry of SCREENS opens one screen of the sample data and becomes docs/images/NAME.png.
import path from 'node:path'

import type { Locator, Page } from '@playwright/test'
import sharp from 'sharp'

import { expect, PHONE, search } from '../support/fixtures'
import { button, freeTimes, heading, test } from '../support/scheduling'

const IMAGES = path.join(__dirname, '../../../docs/images')
const DESKTOP = { width: 1200, height: 800 }
const DESKTOP_SCREENS = ['dashboard', 'booking', 'mapping']

const CONTACTS = `Name,Cell,E-mail
Avery Sample,737-555-0141,avery@example.com
Avery Sample,(737) 555-0141,
Robin Example,737-555-0143,robin@example.com`

/** Opens a list and follows its link to the record that has this name. */
async function openLink(page: Page, url: string, name: string): Promise<void> {
  await page.goto(url)
  await page.getByRole('main').getByRole('link', { name }).first().click()
  await page.getByRole('heading', { name, level: 1 }).waitFor()
}

async function openProperty(page: Page, street: string, tab: string): Promise<void> {
  await openLink(page, '/properties', street)
  await button(page, tab).click()
}

async function openBookingPage(page: Page): Promise<void> {
  await openProperty(page, '214 Lantern Way', 'Overview')
  await page.goto(await page.getByLabel('Booking link', { exact: true }).inputValue())
  // Next month has a full calendar, whatever today's date is.
  await button(page, 'Next month').click()
  await freeTimes(page).first().waitFor()
}

const scrollTo = (target: Locator): Promise<void> =>
  target.first().evaluate((element) => scrollBy(0, element.getBoundingClientRect().top - 80))

const SCREENS: Record<string, (page: Page) => Promise<unknown>> = {
  // This comes first, and waits for the jobs that turn the sample feed's changes into prompts.
  attention: async (page) => {
    await page.goto('/attention')
    await button(page, 'Text them the new price').first().waitFor()
    await button(page, /^Cancel them/)
      .first()
      .waitFor()
  },
  dashboard: (page) => page.goto('/'),
  today: (page) => page.goto('/'),
  calendars: (page) => page.goto('/settings/calendars'),
  booking: openBookingPage,
  hours: async (page) => {
    await openProperty(page, '214 Lantern Way', 'Settings')
    await scrollTo(heading(page, 'Weekly hours'))
  },
  'booking-link': (page) => openProperty(page, '214 Lantern Way', 'Overview'),
  'booking-phone': openBookingPage,
  'book-for-client': async (page) => {
    await openProperty(page, '214 Lantern Way', 'Book for a client')
    await freeTimes(page).first().waitFor()
  },
  showing: (page) => openLink(page, '/', 'Marlow Sampleby'),
  tour: async (page) => {
    await page.goto('/tours/new')
    for (const street of ['214 Lantern Way', '88 Pretend Pecan Court']) {
      await button(page, 'Add a property').click()
      await search(page.getByLabel('Search properties'), street)
      await button(page.getByRole('dialog'), new RegExp(street)).click()
    }
    await button(page, 'Find the best order').click()
    await button(page, 'Book 2 showings').waitFor()
    await scrollTo(button(page, 'Find the best order'))
  },
  conversation: (page) => openLink(page, '/inbox', 'Ellis Dummyfield'),
  'import-contacts': async (page) => {
    await page.goto('/contacts/import')
    const file = { name: 'contacts.csv', mimeType: 'text/csv', buffer: Buffer.from(CONTACTS) }
    await page.locator('input[type=file]').setInputFiles(file)
    await page.getByText('Duplicates merged').waitFor()
  },
  contact: (page) => openLink(page, '/contacts', 'Ellis Dummyfield'),
  'follow-ups': async (page) => {
    await page.goto('/follow-ups')
    await button(page, 'Send now').first().waitFor()
    await scrollTo(button(page, 'Upcoming'))
  },
  'bulk-text': async (page) => {
    await page.goto('/bulk-texts/new')
    await button(page, 'Everyone').click()
    await page
      .getByRole('textbox', { name: 'Text' })
      .fill('Hi {{ firstName }}, 214 Lantern Way is open on Sunday. Reply STOP to opt out.')
    await button(page, 'Review').click()
    await page.getByRole('dialog').waitFor()
  },
  delivery: (page) => page.goto('/delivery'),
  'new-feed': (page) => page.goto('/feeds/new'),
  mapping: async (page) => {
    await openLink(page, '/feeds', 'Example MLS')
    await page.getByRole('link', { name: 'Check columns' }).click()
    await heading(page, 'Preview').waitFor()
  },
  listing: (page) => openLink(page, '/listings', '640 Pretend Pines Way'),
  posts: (page) => page.goto('/posts'),
  results: (page) => page.goto('/results'),
  'open-house': (page) => openProperty(page, '418 Lantern Lane', 'Open houses'),
  seller: (page) => openProperty(page, '418 Lantern Lane', 'Seller'),
  team: (page) => page.goto('/settings/team'),
}

for (const [name, open] of Object.entries(SCREENS)) {
  test(name, async ({ adminPage: page }) => {
    await page.setViewportSize(DESKTOP_SCREENS.includes(name) ? DESKTOP : PHONE)
    await open(page)
    await page.getByRole('heading', { level: 1 }).waitFor()
    await page.waitForLoadState('networkidle')
    await expect(page.locator('[role=status][aria-busy]')).toHaveCount(0)
    const screenshot = await page.screenshot({ animations: 'disabled' })
    await sharp(screenshot)
      .png({ palette: true, dither: 0.5 })
      .toFile(path.join(IMAGES, `${name}.png`))
  })
}
