import type { Browser } from 'playwright-core'

/** Lighthouse's mobile profile. Chromium adds the latency to each request. */
const NETWORK = {
  offline: false,
  latency: 150,
  downloadThroughput: 1_600_000 / 8,
  uploadThroughput: 750_000 / 8,
}
const SCREEN = { viewport: { width: 412, height: 823 }, deviceScaleFactor: 1.75, isMobile: true }
const CPU_SLOWDOWN = 4

export interface PhoneVisit {
  largestPaintMs: number
  /** The URL of the picture, or else the tag of the element. */
  largestPaint: string
  readyMs: number
}

// This is text, because the compiler would add helpers that the page does not have.
const createObserverScript = (selector: string): string => `
  window.visit = {}
  new PerformanceObserver((list) => {
    const { startTime, url, element } = list.getEntries().at(-1)
    Object.assign(visit, { largestPaintMs: startTime, largestPaint: url || element?.tagName })
  }).observe({ type: 'largest-contentful-paint', buffered: true })
  new MutationObserver((_, observer) => {
    if (!document.querySelector(${JSON.stringify(selector)})) return
    observer.disconnect()
    requestAnimationFrame(() => setTimeout(() => (visit.readyMs = performance.now())))
  }).observe(document, { childList: true, subtree: true })`

/** Visits a page with nothing cached. The page is ready once `selector` has been drawn. */
export async function visitOnSlowPhone(
  browser: Browser,
  url: string,
  selector: string
): Promise<PhoneVisit> {
  const context = await browser.newContext(SCREEN)
  try {
    const page = await context.newPage()
    const devTools = await context.newCDPSession(page)
    await devTools.send('Network.enable')
    await devTools.send('Network.emulateNetworkConditions', NETWORK)
    await devTools.send('Emulation.setCPUThrottlingRate', { rate: CPU_SLOWDOWN })
    await page.addInitScript(createObserverScript(selector))
    // Until the network is idle, something larger could still be painted.
    await page.goto(url, { waitUntil: 'networkidle', timeout: 60_000 })
    while (!(await page.evaluate('visit.readyMs'))) await page.waitForSelector(selector)
    return await page.evaluate('visit')
  } finally {
    await context.close()
  }
}
