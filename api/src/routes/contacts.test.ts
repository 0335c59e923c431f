import { parse } from 'csv-parse/sync'
import { createAgent, useDatabase } from 'test/database'

import { changeConsent, loadConsentState } from 'src/domain/consent/consentState'
import { pickContactDetails } from 'src/domain/contacts/contacts'
import { MAX_CONTACT_FILE_BYTES } from 'src/domain/contacts/import/readContactFile'
import { createApp } from 'src/http/app'
import { db } from 'src/lib/db'

import { contactRoutes } from './contacts'

useDatabase()

const app = createApp({}, [contactRoutes])
let agent
beforeEach(async () => {
  agent = await createAgent()
})

const headers = (as) => ({
  'content-type': 'text/csv',
  ...(as && { authorization: `Bearer ${as.apiKey}` }),
})
const upload = (step, payload, as = agent) =>
  app.inject({ method: 'POST', url: `/contact-imports/${step}`, headers: headers(as), payload })
const download = (name, as = agent) =>
  app.inject({ url: `/exports/${name}.csv`, headers: headers(as) })
const listContacts = async ({ id }) =>
  (await db.contact.findMany({ where: { agentId: id }, orderBy: { searchKey: 'asc' } })).map(
    pickContactDetails
  )

const FILE = `First Name,Last Name,Phone,Email,SMS Consent
Ana,Cruz,512-555-0111,ana@example.com,yes
Bo,Diaz,512-555-0112,,yes
Bo,Diaz,(512) 555-0112,,yes
Cy,,,,yes
`

it('previews exactly what it then saves, and fills only blanks', async () => {
  await db.contact.create({ data: { agentId: agent.id, firstName: 'ANA', phone: '+15125550111' } })
  const counts = { added: 1, updated: 1, unchanged: 0, merged: 1, skipped: 1 }

  expect((await upload('preview', FILE)).json()).toMatchObject(counts)
  expect(await db.contact.count()).toBe(1)
  expect((await upload('save', FILE)).json()).toMatchObject(counts)
  expect(await listContacts(agent)).toEqual([
    { firstName: 'ANA', lastName: 'Cruz', phone: '+15125550111', email: 'ana@example.com' },
    { firstName: 'Bo', lastName: 'Diaz', phone: '+15125550112', email: null },
  ])
})

it('adds nobody twice when the same file is saved twice at once', async () => {
  await Promise.all([upload('save', FILE), upload('save', FILE)])
  expect(await db.contact.count()).toBe(2)
})

it('does not merge a colleague who shares a known office number', async () => {
  await db.contact.create({ data: { agentId: agent.id, firstName: 'Zed', phone: '+15125550111' } })
  const { added, warnings } = (await upload('save', FILE)).json()
  expect(added).toBe(2)
  expect(warnings).toContainEqual(expect.stringContaining('Ana Cruz has the same phone as Zed'))
})

it('neither implies consent nor undoes an opt-out', async () => {
  await changeConsent(db, 'opted_out', { phone: '+15125550111', source: 'keyword' })
  await upload('save', FILE)
  expect(await loadConsentState(db, '+15125550111')).toBe('opted_out')
  expect(await loadConsentState(db, '+15125550112')).toBe('none')
})

it('rejects anonymous callers, and files that are too large or unreadable', async () => {
  expect((await upload('save', FILE, null)).statusCode).toBe(401)
  expect((await download('contacts', null)).statusCode).toBe(401)
  expect(
    (await upload('save', Buffer.alloc(MAX_CONTACT_FILE_BYTES + 1))).json().error.message
  ).toContain('25 MB')
  expect((await upload('save', '')).json().error.message).toContain('empty')
})

it('exports no formula, and reads its own export back unchanged', async () => {
  const names = ['=1+1', '+SUM(A1)', '-2', '@cmd', 'a;=b', 'Zoë "Z", Jr']
  await db.contact.createMany({
    data: names.map((firstName, n) => ({ agentId: agent.id, firstName, phone: `+1512555011${n}` })),
  })
  const other = await createAgent()
  expect(parse((await download('contacts', other)).rawPayload, { bom: true })).toHaveLength(1)

  const { rawPayload } = await download('contacts')
  const cells = parse(rawPayload, { bom: true }).flat()
  expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([])
  await upload('save', rawPayload, other)
  expect(await listContacts(other)).toEqual(await listContacts(agent))
})

it('exports the whole consent history with its evidence', async () => {
  const event = {
    phone: '+15125550111',
    change: 'granted' as const,
    source: 'booking_page',
    agentId: agent.id,
  }
  const evidence = {
    wording: '=I agree',
    address: '192.0.2.1',
    at: new Date('2027-01-04T15:00:00Z'),
  }
  await db.consentEvent.createMany({ data: Array(1001).fill({ ...event, ...evidence }) })

  const rows = parse((await download('consent-history')).rawPayload, { bom: true, columns: true })
  expect(rows).toHaveLength(1001)
  expect(rows[0]).toMatchObject({
    Time: '2027-01-04T15:00:00.000Z',
    Change: 'Agreed to texts',
    Wording: "'=I agree",
    'Network Address': '192.0.2.1',
  })
})
