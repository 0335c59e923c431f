import http from 'node:http'
import type { AddressInfo } from 'node:net'
import zlib from 'node:zlib'

import sharp from 'sharp'
import { SCRIPT, useApp } from 'test/app'
import { createAgent, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'

import { savePropertyPhoto } from 'src/domain/properties/photo'
import { buildPublicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'

useDatabase()
const startApp = useApp()
afterEach(() => jest.restoreAllMocks())

async function addProperty(address: string) {
  const { createProperty } = await graphql(
    await createAgent(),
    'mutation ($input: CreatePropertyInput!) { createProperty(input: $input) { id } }',
    { input: { address, timeZone: 'America/Chicago', availabilityRules: [] } }
  )
  return createProperty.id
}

const answersIn = (html: string) => JSON.parse(/id="served-answers">(.*?)<\/script>/.exec(html)[1])

it.each([
  ['/book/abc-1', true],
  ['/book/abc-1?p=x', true],
  ['/agents/abc-1', true],
  ['/', false],
  ['/login', false],
  ['/book/abc/more', false],
  ['/s/token', false],
  ['/a/token', false],
  ['/r/token', false],
  ['/settings?next=/book/abc', false],
])('lets %s be framed: %s', async (url, allowed) => {
  const { statusCode, headers } = await (await startApp()).app.inject(url)
  const policy = String(headers['content-security-policy'])
  expect([statusCode, policy]).toEqual([200, expect.stringContaining("script-src 'self';")])
  expect([headers['x-frame-options'], /frame-ancestors.*/.exec(policy)?.[0]]).toEqual(
    allowed ? [undefined, undefined] : ['DENY', "frame-ancestors 'none'"]
  )
})

it('serves an asset compressed and with permanent caching, and 404 for a missing one', async () => {
  const { app } = await startApp()
  const get = (name, encoding = '') =>
    app.inject({ url: `/assets/${name}`, headers: { 'accept-encoding': encoding } })
  const compressed = await get('app-1.js', 'gzip, br')
  expect(zlib.brotliDecompressSync(compressed.rawPayload).toString()).toBe(SCRIPT)
  expect(compressed.headers).toMatchObject({
    'content-encoding': 'br',
    'content-type': expect.stringContaining('javascript'),
    'cache-control': expect.stringContaining('immutable'),
    vary: 'accept-encoding',
  })
  expect((await get('app-1.js')).body).toBe(SCRIPT)
  for (const name of ['app-0.js', '..%2Findex.html']) {
    const { statusCode, headers } = await get(name, 'br')
    expect([statusCode, headers['cache-control']]).toEqual([404, 'no-store'])
  }
})

it("serves a booking page with the home's heading, small photo and link preview", async () => {
  const { app } = await startApp()
  const id = await addProperty('12 Elm Street, Sampleton, TX')
  const create = { width: 2000, height: 1000, channels: 3, background: 'teal' } as const
  const { photoUrl } = await savePropertyPhoto(id, await sharp({ create }).png().toBuffer())

  const { body } = await app.inject(`/book/${id}?p=code`)
  expect(body).toMatch(/<h1.*>12 Elm Street\s<span.*>Sampleton, TX</)
  expect(body).toContain(`<meta property="og:image" content="${buildPublicUrl(photoUrl)}">`)
  const fetchWidth = async (url) =>
    (await sharp((await app.inject(url)).rawPayload).metadata()).width
  expect(await fetchWidth(/<img src="(.*?)"/.exec(body)[1])).toBe(720)
  expect(await fetchWidth(photoUrl)).toBe(1280)

  const served = answersIn(body).bookableProperty
  const asked = await graphql(null, `{ bookableProperty(id: "${id}") { ${Object.keys(served)} } }`)
  expect(served).toEqual(asked.bookableProperty)
})

it('keeps an address text, and a withheld one out of the page', async () => {
  const { app } = await startApp()
  const address = `1 </script><b>"Odd" $& $' Lane`
  const id = await addProperty(address)
  const { body } = await app.inject(`/book/${id}`)
  expect(body).not.toMatch(/<b>|"Odd"/)
  expect(answersIn(body).bookableProperty.address).toBe(address)

  await db.property.update({ where: { id }, data: { publicAddress: 'A home in Sampleton' } })
  expect((await app.inject(`/book/${id}`)).body).not.toContain('Odd')
})

it('leaves a booking page to the app when the database does not answer', async () => {
  const { app } = await startApp()
  jest.spyOn(db.property, 'findUnique').mockRejectedValue(new Error('Connection refused'))
  expect((await app.inject('/book/abc')).body).toBe((await app.inject('/login')).body)
})

it("allows the dev server's own script and socket, and no more", async () => {
  const vite = http.createServer((_request, response) =>
    response.setHeader('content-type', 'text/html').end('<script type="module">abc</script>')
  )
  await new Promise<void>((resolve) => vite.listen(0, '127.0.0.1', resolve))
  const host = `127.0.0.1:${(vite.address() as AddressInfo).port}`
  process.env.PAGES_DEV_SERVER = `http://${host}`
  const { headers } = await (await startApp()).app.inject('/')
  vite.close()
  expect(String(headers['content-security-policy']).split('; ')).toEqual(
    expect.arrayContaining([
      "script-src 'self' 'sha256-ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0='",
      `connect-src 'self' http://${host} ws://${host}`,
    ])
  )
})
