import { randomBytes } from 'node:crypto'
import type { AddressInfo } from 'node:net'

import sharp from 'sharp'
import { advanceClock, setNow } from 'test/clock'
import { createAgent } from 'test/database'
import { graphql } from 'test/graphql'
import { CLIENT_PHONE, useTexting } from 'test/texting'

import { handler as twilioCallback } from 'src/functions/twilioCallback'
import { handler as twilioInbound } from 'src/functions/twilioInbound'
import { createApp } from 'src/http/app'
import { db } from 'src/lib/db'
import { DAY } from 'src/lib/time'
import { isTwilioUrl } from 'src/providers/twilio/media'
import { NO_PHOTOS_NUMBER } from 'src/sandbox/twilio/state'

import { textingRoutes } from './texting'

const { twilio, worker, reaches, sentTo, textIn } = useTexting()

const app = createApp({ twilioCallback, twilioInbound }, [textingRoutes])
let agent, origin
beforeAll(async () => {
  await app.listen({ host: '127.0.0.1', port: 0 })
  origin =
    process.env.API_BASE_URL = `http://127.0.0.1:${(app.server.address() as AddressInfo).port}`
})
afterAll(() => app.close())
beforeEach(async () => {
  agent = await createAgent()
})

async function post(path, body, as = agent) {
  const headers = as ? { authorization: `Bearer ${as.apiKey}` } : {}
  const response = await fetch(origin + path, { method: 'POST', headers, body })
  return { status: response.status, body: await response.json() }
}
const send = (text, as?) =>
  post('/sms/send', JSON.stringify({ to: CLIENT_PHONE, body: 'Hi', ...text }), as)
const noise = (side) =>
  sharp(randomBytes(side * side * 3), { raw: { width: side, height: side, channels: 3 } })
    .withExif({ IFD0: { Copyright: 'secret place' } })
    .jpeg({ quality: 95 })
    .toBuffer()
const upload = async (side = 20) => (await post('/sms/photos', await noise(side))).body

describe('POST /sms/send', () => {
  it('answers 202, and the same for a repeated key', async () => {
    const first = await send({ idempotencyKey: 'k' })
    expect(first).toEqual({
      status: 202,
      body: { id: expect.any(String), sid: null, status: 'pending' },
    })
    const { id, sid } = await reaches(first.body.id, 'delivered')
    expect((await send({ idempotencyKey: 'k' })).body).toEqual({ id, sid, status: 'delivered' })
  })

  it('rejects anonymous callers and bad input, naming the cause', async () => {
    const answers = [
      await send({}, null),
      await send({ to: 5125550142 }),
      await send({ body: undefined }),
      await post('/sms/send', '{"to":'),
      await send({ body: 'x'.repeat(70_000) }),
    ]
    expect(answers.map(({ status }) => status)).toEqual([401, 400, 400, 400, 413])
    expect(answers.slice(1, 4).map(({ body }) => body.error.field)).toEqual(['to', 'body', 'body'])
    expect(await db.message.count()).toBe(0)
  })
})

describe('photos', () => {
  it('reach the phone under 500 KB and without their metadata', async () => {
    const { body } = await send({ body: '', photoIds: [(await upload(1700)).id] })
    await reaches(body.id, 'delivered')
    const photo = Buffer.from(twilio().state.messages[0].media[0].base64, 'base64')
    expect(photo.length).toBeLessThan(500_000)
    expect(await sharp(photo).metadata()).not.toHaveProperty('exif')
  })

  it('must be photos, and the uploader’s own', async () => {
    expect((await post('/sms/photos', '<svg xmlns="http://www.w3.org/2000/svg"/>')).status).toBe(
      400
    )
    expect((await post('/sms/photos', await noise(20), null)).status).toBe(401)
    expect((await send({ photoIds: [(await upload()).id] }, await createAgent())).status).toBe(400)
    expect(await db.message.count()).toBe(0)
  })

  it('are sent as a link when they fail, and the link is signed and expires', async () => {
    setNow('2027-01-04T18:00:00Z')
    const { body } = await send({ to: NO_PHOTOS_NUMBER, photoIds: [(await upload()).id] })
    expect(await reaches(body.id, 'undelivered')).toMatchObject({ fallback: 'link' })
    const [, link] = /^Hi\nSee the photo: (\S+)$/.exec(sentTo(NO_PHOTOS_NUMBER)[1])
    const fetchStatus = async (address) => (await fetch(address)).status

    expect(await fetchStatus(link.replace(/\/\w+(\/\w+)$/, '/zzzz$1'))).toBe(404)
    advanceClock(29 * DAY)
    expect(await fetchStatus(link)).toBe(200)
    advanceClock(2 * DAY)
    expect(await fetchStatus(link)).toBe(404)
  })

  it('come in from Twilio, and any other attachment is served only as a download', async () => {
    const media = [
      { contentType: 'image/png', base64: (await noise(20)).toString('base64') },
      { contentType: 'image/jpeg', base64: btoa('<script>alert(1)</script>') },
    ]
    const { sid } = await textIn('', { media })
    await worker.runDue()
    const { messageStatus } = await graphql(
      agent,
      `{ messageStatus(sid: "${sid}") { attachments { url } } }`
    )
    const served = await Promise.all(
      messageStatus.attachments.map(({ url }) => fetch(origin + url))
    )
    expect(served.map(({ headers }) => headers.get('content-type')).sort()).toEqual([
      'application/octet-stream',
      'image/jpeg',
    ])
  })

  it.each([
    ['https://api.twilio.com/2010-04-01/x', true],
    ['https://api.dublin.ie1.twilio.com/x', true],
    ['http://api.twilio.com/x', false],
    ['https://api.twilio.com.example.com/x', false],
    ['https://api.twilio.com@example.com/x', false],
    ['nonsense', false],
  ])('at %s may be fetched with our credentials: %s', (address, allowed) => {
    expect(isTwilioUrl(address, 'https://api.twilio.com')).toBe(allowed)
  })
})
