import { gzipSync } from 'node:zlib'

import { chromium } from 'playwright-core'

import { findChromium } from '../bin/lib/chromium.mjs'

import { benchmark } from './lib/benchmark'
import { startSandbox } from './lib/sandbox'

const GOAL_KB = 260

/** Every script that a browser fetches on the way from the link to the form. */
async function scriptsLoadedBy(url: string): Promise<Buffer[]> {
  const executablePath = findChromium()
  if (!executablePath) throw new Error('No Chromium is on PATH or in CHROMIUM_PATH.')
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking'],
  })
  try {
    const page = await browser.newPage()
    const scripts: Promise<Buffer>[] = []
    page.on('response', (response) => {
      if (response.headers()['content-type']?.includes('javascript')) scripts.push(response.body())
    })
    await page.goto(url)
    await page.getByRole('group', { name: 'Free times' }).getByRole('button').first().click()
    await page.getByLabel('Your name').waitFor()
    return await Promise.all(scripts)
  } finally {
    await browser.close()
  }
}

export default benchmark('Booking page', async () => {
  const sandbox = await startSandbox()
  const availabilityRules = [{ dayOfWeek: 1, slots: ['09:00-17:00'] }]
  const { createProperty } = await sandbox.graphql<{ createProperty: { bookingUrl: string } }>(
    'mutation ($input: CreatePropertyInput!) { createProperty(input: $input) { bookingUrl } }',
    { input: { address: '1 Example Street', timeZone: 'America/Chicago', availabilityRules } }
  )

  const scripts = await scriptsLoadedBy(createProperty.bookingUrl)
  const kilobytes = scripts.reduce((sum, script) => sum + gzipSync(script).length, 0) / 1000
  return [
    {
      name: `Gzipped JavaScript, in ${scripts.length} files`,
      figure: `${kilobytes.toFixed(1)} KB`,
      goal: `at most ${GOAL_KB} KB`,
      met: kilobytes <= GOAL_KB,
    },
  ]
})
