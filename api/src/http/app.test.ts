import { createAgent, useDatabase } from 'test/database'

import { handler as graphql } from 'src/functions/graphql'
import { getCorrelationId } from 'src/lib/correlation'
import { db, pool } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { logger } from 'src/lib/logger'
import { checkSettings } from 'src/lib/settings'

import { createApp } from './app'
import { readBodyJson, getClientAddress, createEndpoint, jsonResponse } from './endpoint'

useDatabase()
afterEach(() => jest.restoreAllMocks())

const GRAPHQL = '/.redwood/functions/graphql'

const echo = createEndpoint('POST', async (request) =>
  jsonResponse(200, {
    body: readBodyJson(request),
    query: request.queryStringParameters,
    address: getClientAddress(request),
    correlationId: getCorrelationId(),
  })
)

async function routes(app) {
  app.post('/secret/:token', async () => {
    throw notFound('link')
  })
}

const post = (url, payload, headers = {}) =>
  createApp({ scheduleShowing: echo, graphql }, [routes]).inject({
    method: 'POST',
    url,
    payload,
    headers: { 'content-type': 'application/json', ...headers },
  })

it.each(['/schedule-showing', '/.redwood/functions/scheduleShowing'])(
  'gives the function at %s its request, under the correlation id in the answer',
  async (url) => {
    const response = await post(`${url}?a=b%20c`, '{"name":"Zoë"}')
    expect(response.json()).toMatchObject({
      body: { name: 'Zoë' },
      query: { a: 'b c' },
      correlationId: response.headers['x-correlation-id'],
    })
  }
)

it.each([
  ['/schedule-showing', '{', 400, 'body: This is not valid JSON.'],
  ['/secret/x', '{', 400, 'body: This is not valid JSON.'],
  ['/secret/x', '{}', 404, 'No such link.'],
  ['/%zz', '{}', 400, 'url: This is not a valid address.'],
  ['/.redwood/functions/constructor', '{}', 404, 'No such function.'],
])('answers %s with %s in the form of our errors', async (url, body, status, message) => {
  const response = await post(url, body)
  expect([response.statusCode, response.json().error.message]).toEqual([status, message])
})

it.each([
  ['/schedule-showing', 64],
  [GRAPHQL, 1024],
])('lets %s take %d KB and no more', async (url, kilobytes) => {
  const body = '{"query":"{ __typename }"}'.padEnd(kilobytes * 1024)
  expect((await post(url, body)).statusCode).toBe(200)
  const refused = await post(url, `${body} `)
  expect([refused.statusCode, refused.json().error.code]).toEqual([413, 'too_large'])
})

it('takes GraphQL only as JSON', async () => {
  const response = await post(GRAPHQL, '--x--', {
    'content-type': 'multipart/form-data; boundary=x',
  })
  expect(response.statusCode).toBe(415)
})

it('believes X-Forwarded-For only as far as the trusted proxy wrote it', async () => {
  const forwarded = { 'x-forwarded-for': '198.51.100.1, 203.0.113.9' }
  const address = async () => (await post('/schedule-showing', '{}', forwarded)).json().address
  expect(await address()).toBe('127.0.0.1')
  process.env.TRUST_PROXY = 'loopback, 10.0.0.0/8'
  expect(await address()).toBe('203.0.113.9')
  process.env.TRUST_PROXY = 'true'
  expect(checkSettings).toThrow('TRUST_PROXY')
})

it.each([
  ['203.0.113.9:51234', '203.0.113.9'],
  ['::ffff:203.0.113.9', '203.0.113.9'],
  ['[2001:db8::9]:443', '2001:db8::9'],
  ['2001:db8::9', '2001:db8::9'],
  ['198.51.100.1, 203.0.113.9, 10.1.2.3', '203.0.113.9'],
])('takes the client of "%s" to be %s', async (forwarded, address) => {
  process.env.TRUST_PROXY = 'loopback, 10.0.0.0/8'
  const response = await post('/schedule-showing', '{}', { 'x-forwarded-for': forwarded })
  expect(response.json().address).toBe(address)
})

it('logs a request without the tokens in its address', async () => {
  const info = jest.spyOn(logger, 'info')
  await post('/secret/in-the-path?code=in-the-query', '{}')
  expect(info.mock.calls).toEqual([
    [{ method: 'POST', route: '/secret/:token', status: 404, ms: expect.any(Number) }, 'Request'],
  ])
})

it('hides an unexpected GraphQL error and logs it once, under the id of its request', async () => {
  const headers = { authorization: `Bearer ${(await createAgent()).apiKey}` }
  const logged = []
  jest.spyOn(logger, 'error').mockImplementation(() => void logged.push(getCorrelationId()))

  await post(GRAPHQL, { query: 'mutation { revokeApiKey(id: "none") }' }, headers)
  await post(GRAPHQL, { query: '{ noSuchField }' }, headers)
  expect(logged).toEqual([])

  jest.spyOn(db.user, 'findUniqueOrThrow').mockRejectedValue(new Error('Private detail'))
  const response = await post(GRAPHQL, { query: '{ me { id } }' }, headers)
  expect(response.json().errors).toMatchObject([
    { message: expect.stringContaining(`request ID is ${response.headers['x-correlation-id']}`) },
  ])
  expect(response.body).not.toContain('Private detail')
  expect(logged).toEqual([response.headers['x-correlation-id']])
})

it('is healthy only while the database answers', async () => {
  const app = createApp({}, [])
  expect((await app.inject('/healthz')).statusCode).toBe(200)
  jest.spyOn(pool, 'query').mockRejectedValueOnce(new Error('Connection refused') as never)
  expect((await app.inject('/healthz')).statusCode).toBe(503)
})

it('treats a login header without a token as not logged in', async () => {
  const response = await post(GRAPHQL, '{"query":"{ me { id } }"}', { 'auth-provider': 'dbAuth' })
  expect([response.statusCode, response.json().error.code]).toEqual([401, 'unauthenticated'])
})
