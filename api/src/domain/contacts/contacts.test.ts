import { createAgent, useDatabase } from 'test/database'

import { db } from 'src/lib/db'

import { upsertContact } from './contacts'
import { splitName } from './names'

useDatabase()

const upsert = (seen) => db.$transaction((tx) => upsertContact(tx, { agentId: null, ...seen }))
const phone = '+15125550111'

it.each([
  ['Cher', 'Cher', null],
  ['Dr. Ana de la Cruz', 'Ana', 'de la Cruz'],
  ['Cruz, Ana', 'Ana', 'Cruz'],
  ['Dr. Cruz', null, 'Cruz'],
  ['Sam Example, Jr.', 'Sam', 'Example Jr.'],
  ['Pat & Robin Lee', 'Pat & Robin', 'Lee'],
  ['Mr. and Mrs. Smith', null, 'Smith'],
  ['Rev. Dr. Ana Cruz', 'Ana', 'Cruz'],
  ['Jane Doe, CPA, MBA', 'Jane', 'Doe CPA MBA'],
  ['John Smith, M.D.', 'John', 'Smith M.D.'],
  [' ', null, null],
])('splits the name "%s"', (name, firstName, lastName) => {
  expect(splitName(name)).toEqual({ firstName, lastName })
})

it('creates one contact per agent when the same person is added concurrently', async () => {
  await Promise.all(Array.from({ length: 8 }, () => upsert({ phone })))
  expect(await db.contact.count()).toBe(1)

  await upsert({ phone, agentId: (await createAgent()).id })
  expect(await db.contact.count()).toBe(2)
})

it('fills in blank fields and never overwrites a value', async () => {
  await upsert({ email: 'ana@example.com' })
  await upsert({ name: 'Ana Cruz', email: 'ANA@example.com', phone })
  await upsert({ name: 'Someone Else', email: 'else@example.com', phone })

  expect(await db.contact.findMany()).toMatchObject([
    { firstName: 'Ana', lastName: 'Cruz', email: 'ana@example.com', phone },
  ])
})

it('keeps separate contacts for family members who share an email', async () => {
  const ana = await upsert({ name: 'Ana Cruz', email: 'cruz@example.com', phone })
  const leo = await upsert({ name: 'Leo Cruz', email: 'cruz@example.com', phone: '+15125550112' })
  expect(leo.id).not.toBe(ana.id)
})
