import { gzipSync } from 'node:zlib'

import { savePropertyPhoto } from 'api/src/domain/properties/photo'
import { type Browser, chromium } from 'playwright-core'
import sharp from 'sharp'

import { findChromium } from '../bin/lib/chromium.mjs'
import { onStop } from '../bin/lib/lifecycle.mjs'

import { benchmark } from './lib/benchmark'
import { startSandbox } from './lib/sandbox'
import { type PhoneVisit, visitOnSlowPhone } from './lib/slowPhone'

const GOAL_KB = 260
const GOAL_PAINT_MS = 2500

const FREE_TIME = '[aria-label="Free times"] button'

async function openBrowser(): Promise<Browser> {
  const executablePath = findChromium()
  if (!executablePath) throw new Error('No Chromium is on PATH or in CHROMIUM_PATH.')
  const args = ['--disable-background-networking']
  const browser = await chromium.launch({ executablePath, args })
  onStop(() => browser.close())
  return browser
}

/** Returns every script that a browser fetches between opening the link and showing the form. */
async function collectScripts(browser: Browser, url: string): Promise<Buffer[]> {
  const page = await browser.newPage()
  const scripts: Promise<Buffer>[] = []
  page.on('response', (response) => {
    if (response.headers()['content-type']?.includes('javascript')) scripts.push(response.body())
  })
  await page.goto(url)
  await page.locator(FREE_TIME).first().click()
  await page.getByLabel('Your name').waitFor()
  return Promise.all(scripts).finally(() => page.close())
}

/** Uses noise, because a drawing would compress far better than a real photo. */
async function createNoisyPicture(): Promise<Buffer> {
  const noise = { type: 'gaussian', mean: 128, sigma: 30 } as const
  const create = { width: 330, height: 220, channels: 3, background: 'gray', noise } as const
  const grain = await sharp({ create }).png().toBuffer()
  return sharp(grain).resize(3000).jpeg().toBuffer()
}

export default benchmark('Booking page', async ({ small }) => {
  const sandbox = await startSandbox()
  const availabilityRules = [1, 2, 3, 4, 5, 6, 7].map((dayOfWeek) => ({
    dayOfWeek,
    slots: ['09:00-17:00'],
  }))
  const { createProperty } = await sandbox.graphql<{ createProperty: Record<string, string> }>(
    'mutation ($input: CreatePropertyInput!) { createProperty(input: $input) { id bookingUrl } }',
    { input: { address: '1 Example Street', timeZone: 'America/Chicago', availabilityRules } }
  )
  const { id, bookingUrl } = createProperty
  await savePropertyPhoto(id, await createNoisyPicture())

  const browser = await openBrowser()
  const scripts = await collectScripts(browser, bookingUrl)
  const kilobytes = scripts.reduce((sum, script) => sum + gzipSync(script).length, 0) / 1000

  const visits: PhoneVisit[] = []
  while (visits.length < (small ? 1 : 5)) {
    visits.push(await visitOnSlowPhone(browser, bookingUrl, FREE_TIME))
  }
  const other = visits.find(({ largestPaint }) => !largestPaint.includes('/property-photos/'))
  if (other) throw new Error(`The largest paint was ${other.largestPaint}, not the photo.`)
  const photo = await (await fetch(visits[0].largestPaint)).arrayBuffer()
  const median = (moment: 'largestPaintMs' | 'readyMs'): number =>
    visits.map((visit) => visit[moment]).sort((a, b) => a - b)[Math.floor(visits.length / 2)]
  const seconds = (ms: number): string => `${(ms / 1000).toFixed(2)} s`

  return [
    {
      name: `Gzipped JavaScript, in ${scripts.length} ${scripts.length === 1 ? 'file' : 'files'}`,
      figure: `${kilobytes.toFixed(1)} KB`,
      goal: `at most ${GOAL_KB} KB`,
      met: kilobytes <= GOAL_KB,
    },
    {
      name: `Slow phone: largest contentful paint (a ${Math.round(photo.byteLength / 1000)} KB photo)`,
      figure: seconds(median('largestPaintMs')),
      goal: `under ${seconds(GOAL_PAINT_MS)}`,
      met: median('largestPaintMs') < GOAL_PAINT_MS,
    },
    { name: 'Slow phone: until a time can be tapped', figure: seconds(median('readyMs')) },
  ]
})
