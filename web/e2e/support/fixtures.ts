import fs from 'node:fs'
import path from 'node:path'

import {
  type BrowserContext,
  expect,
  type Locator,
  type Page,
  type Response,
  test as base,
} from '@playwright/test'
import type { Result } from 'axe-core'

export { expect }

export const PHONE = { width: 375, height: 740 }

const AXE_SCRIPT = fs.readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8')

interface Fixtures {
  /** The contents of sandbox.json. */
  sandbox: Record<string, any> // eslint-disable-line @typescript-eslint/no-explicit-any
  /** Calls the API as the admin, and throws the first error. */
  graphql: (query: string, variables?: object) => Promise<Fixtures['sandbox']>
  /** This page is logged in as the admin, in its own context. `page` is an anonymous visitor. */
  adminPage: Page
  /** Opens a page that is logged in to any account. The sample agents have the admin's password. */
  pageOf: (email: string, password?: string) => Promise<Page>
  /** Push a pattern for each console error that the test provokes, such as /status of 409/. */
  expectedErrors: RegExp[]
  watch: (context: BrowserContext) => void
}

const isLocal = (url: string) => /^(data:|blob:|\w+:\/\/(localhost|127\.0\.0\.1)[:/])/.test(url)

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies
  sandbox: ({}, provide, { parallelIndex }) => {
    const dataDir = process.env.E2E_DATA_DIR || process.env[`E2E_DATA_DIR_${parallelIndex}`]
    return provide(JSON.parse(fs.readFileSync(path.join(dataDir, 'sandbox.json'), 'utf8')))
  },

  baseURL: ({ sandbox }, provide) => provide(sandbox.url),

  // eslint-disable-next-line no-empty-pattern -- as above
  expectedErrors: ({}, provide) => provide([]),

  watch: async ({ expectedErrors }, provide) => {
    const problems: string[] = []
    await provide((context) => {
      context.on('weberror', (failure) => problems.push(String(failure.error().stack)))
      context.on('console', (message) => {
        if (message.type() === 'error') problems.push(`${message.text()} ${message.location().url}`)
      })
      context.on('request', (request) => {
        if (!isLocal(request.url())) problems.push(`Left this machine: ${request.url()}`)
      })
    })
    const unexpected = problems.filter((text) => !expectedErrors.some((known) => known.test(text)))
    expect(unexpected, 'Console errors and outside requests').toEqual([])
  },

  context: ({ context, watch }, provide) => {
    watch(context)
    return provide(context)
  },

  graphql: ({ request, sandbox }, provide) =>
    provide(async (query, variables) => {
      const response = await request.post('/.redwood/functions/graphql', {
        headers: { authorization: `Bearer ${sandbox.apiKey}` },
        data: { query, variables },
      })
      const { data, errors } = await response.json()
      if (errors) throw new Error(errors[0].message)
      return data
    }),

  pageOf: async ({ browser, sandbox, watch }, provide) => {
    const contexts: BrowserContext[] = []
    await provide(async (username, password = sandbox.password) => {
      const context = await browser.newContext()
      contexts.push(context)
      watch(context)
      const data = { method: 'login', username, password }
      await expect(await context.request.post('/.redwood/functions/auth', { data })).toBeOK()
      return context.newPage()
    })
    await Promise.all(contexts.map((context) => context.close()))
  },

  adminPage: async ({ pageOf, sandbox }, provide) => provide(await pageOf(sandbox.email)),
})

/** Waits for the search results, so that the next click cannot land on the old list. */
export async function search(box: Locator, text: string) {
  const isSearch = (response: Response) => response.request().postData()?.includes(`"${text}"`)
  await Promise.all([box.page().waitForResponse(isSearch), box.fill(text)])
}

/** Fails if axe finds a serious or critical violation on the page. */
export async function expectAccessible(page: Page) {
  // Loading axe takes a third of a check's time, so each document loads it once.
  for (const frame of page.frames()) {
    if (!(await frame.evaluate(() => 'axe' in window))) await frame.evaluate(AXE_SCRIPT)
  }
  // Toasts are left out, because one that is fading fails the contrast check.
  const violations: Result[] = await page.evaluate(
    `axe.run({ exclude: '.toasts' }, { resultTypes: ['violations'] }).then((all) => all.violations)`
  )
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
  expect(findings).toEqual([])
}

/** Fails if the page scrolls sideways at 375 px. */
async function expectFitsPhone(page: Page) {
  const size = page.viewportSize()
  await page.setViewportSize(PHONE)
  const width = () => page.evaluate(() => document.documentElement.scrollWidth)
  await expect.poll(width, { timeout: 5000 }).toBeLessThanOrEqual(PHONE.width)
  await page.setViewportSize(size)
}

/** Runs both checks. If SCREENSHOTS names a folder, saves the page there at both widths. */
export async function checkPage(page: Page, name: string) {
  const [folder, size] = [process.env.SCREENSHOTS, page.viewportSize()]
  for (const [device, viewport] of folder ? Object.entries({ phone: PHONE, desktop: size }) : []) {
    await page.setViewportSize(viewport)
    const file = path.join(folder, `${name}-${device}.png`)
    await page.screenshot({ path: file, fullPage: true, animations: 'disabled' })
  }
  await expectFitsPhone(page)
  await expectAccessible(page)
}
