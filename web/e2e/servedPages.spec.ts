import { expect, PHONE } from './support/fixtures'
import { freeTimes, test } from './support/scheduling'

for (const viewport of [PHONE, { width: 1280, height: 720 }]) {
  test(`at ${viewport.width} px the booking page shows the home before its scripts load, and nothing shifts`, async ({
    page,
    addProperty,
  }) => {
    const id = await addProperty('3 Prompt Place, Sampleton, TX')
    let release
    const released = new Promise((resolve) => (release = resolve))
    await page.route('**/assets/*.js', (route) => released.then(() => route.continue()))
    await page.setViewportSize(viewport)
    await page.goto(`/book/${id}`, { waitUntil: 'commit' })

    const [photo, title] = [page.locator('main img'), page.getByRole('heading', { level: 1 })]
    await expect(title).toHaveText('3 Prompt Place Sampleton, TX')
    await expect(photo).toHaveCSS('object-fit', 'cover')
    const readLayout = async () => [
      await photo.getAttribute('src'),
      await photo.boundingBox(),
      await title.boundingBox(),
    ]
    const served = await readLayout()
    release()
    await expect(freeTimes(page).first()).toBeVisible()
    expect(await readLayout()).toEqual(served)
  })
}

test('an injected inline script does not run', async ({ page, expectedErrors }) => {
  expectedErrors.push(/Content Security Policy/)
  await page.goto('/login')
  const outcome = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener('ran', () => resolve('ran'))
        document.addEventListener('securitypolicyviolation', () => resolve('blocked'))
        const script = document.createElement('script')
        script.text = "document.dispatchEvent(new Event('ran'))"
        document.head.append(script)
      })
  )
  expect(outcome).toBe('blocked')
})
