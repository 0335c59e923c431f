import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { text } from 'node:stream/consumers'

import pg from 'pg'

import { loadOrCreateKey } from './lib/environment.mjs'
import { launchInstance } from './lib/instance.mjs'
import { listRunning, waitFor } from './lib/presence.mjs'
import { launch } from './lib/run.mjs'

export const EMPTY = { SANDBOX_SAMPLE_DATA: '0' }
export const LIVE = { APP_MODE: 'live', HOST: '127.0.0.1' }

export const eventually = async (condition) =>
  assert.ok(await waitFor(condition, 120_000), `${condition}`)
export const findPostgres = ({ dataDir }) => listRunning(path.join(dataDir, 'run/postgres'))[0]
export const readSandbox = ({ dataDir }) =>
  JSON.parse(fs.readFileSync(path.join(dataDir, 'sandbox.json')))

export const post = (url, body, headers) =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  })

export async function graphql(instance, query, apiKey = readSandbox(instance).apiKey) {
  const url = `${instance.url}/.redwood/functions/graphql`
  const response = await post(url, { query }, { authorization: `Bearer ${apiKey}` })
  return (await response.json()).data
}

export async function queryDatabase(url, query) {
  const client = new pg.Client(url)
  await client.connect()
  return (await client.query(query).finally(() => client.end())).rows
}

export function queryEmbedded(instance, query, password) {
  const login = `porchlight:${password ?? loadOrCreateKey(instance.dataDir, 'DATABASE_PASSWORD')}`
  const { port } = findPostgres(instance).details
  return queryDatabase(`postgresql://${login}@127.0.0.1:${port}/postgres`, query)
}

export async function assertRefused(settings, reason) {
  const instance = await launchInstance(settings)
  await eventually(() => instance.child.exitCode !== null)
  assert.equal(await instance.exited, 1)
  const lines = instance
    .output()
    .trim()
    .split('\n')
    .filter((line) => !line.endsWith('...'))
  assert.equal(lines.length, 1, instance.output())
  assert.match(lines[0], reason)
  assert.equal(findPostgres(instance), undefined)
}

export async function run([program, ...args], options) {
  const { child, exited } = launch(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] })
  const [out, errors] = await Promise.all([text(child.stdout), text(child.stderr)])
  return { exitCode: await exited, out, errors }
}

/** Asserts that a command succeeded, and returns its standard output. */
export async function expectSuccess(running) {
  const { exitCode, out, errors } = await running
  assert.equal(exitCode, 0, out + errors)
  return out
}

export const runScript = ({ env }, ...args) => run(['node', 'bin/script.mjs', ...args], { env })

/** Creates a property that is open all day, and returns a booking request for each free slot. */
export async function createBookingRequests(instance) {
  const rules = [1, 2, 3, 4, 5, 6, 7].map((day) => `{dayOfWeek: ${day}, slots: ["00:00-24:00"]}`)
  const input = `{address: "1 Lantern Lane", timeZone: "UTC", availabilityRules: [${rules}]}`
  const made = await graphql(instance, `mutation { createProperty(input: ${input}) { id } }`)
  const { id } = made.createProperty
  const [from, to] = [2, 3].map((days) => new Date(Date.now() + days * 86_400_000).toISOString())
  const query = `{ availableSlots(propertyId: "${id}", from: "${from}", to: "${to}") { startsAt } }`
  const { availableSlots } = await graphql(instance, query)
  return availableSlots.map(({ startsAt }) => ({
    propertyId: id,
    requestedTime: startsAt,
    clientName: 'Casey Example',
    clientPhone: '+15125550142',
  }))
}

/** Books a showing through the public route, and returns its ID. */
export async function bookShowing(instance) {
  const [request] = await createBookingRequests(instance)
  const response = await post(`${instance.url}/schedule-showing`, request)
  assert.equal(response.status, 201)
  return (await response.json()).showingId
}

export const readShowingStatus = async (instance, id) =>
  (await graphql(instance, `{ showing(id: "${id}") { status } }`)).showing.status

/** Returns the stylesheet that the first page links to. */
export async function fetchStyles({ url }) {
  const page = await (await fetch(url)).text()
  return (await fetch(url + /\/assets\/index[^"]+\.css/.exec(page)[0])).text()
}
