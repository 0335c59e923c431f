import fs from 'node:fs'
import path from 'node:path'

import {
  buildClientSchema,
  getIntrospectionQuery,
  lexicographicSortSchema,
  printSchema,
} from 'graphql'
import { listBreakingChanges } from 'test/compatibility/findBreakingChanges'
import { createAdmin, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'

useDatabase()

const FILE = path.join(__dirname, '../../test/compatibility/schema.graphql')

it('serves a schema that breaks no caller of the committed one', async () => {
  const answer = await graphql(await createAdmin(), getIntrospectionQuery({ descriptions: false }))
  const served = printSchema(lexicographicSortSchema(buildClientSchema(answer)))
  expect(listBreakingChanges(fs.readFileSync(FILE, 'utf8'), served)).toEqual([])
  // Recording comes after the check, so that it cannot hide a breaking change.
  if (process.env.RECORD_COMPATIBILITY) fs.writeFileSync(FILE, `${served}\n`)
})

describe('the breaking change check', () => {
  const BEFORE = `
    enum Mode { INSTANT APPROVAL }
    input Details { minutes: Int = 60, note: String }
    type Slot { startsAt: String!, endsAt: String }
    type Query { slots(days: Int = 7, mode: Mode, details: Details): [Slot!]! }`

  it.each([
    ['a removed field', ', endsAt: String', ''],
    ['a field that may now be null', 'startsAt: String!', 'startsAt: String'],
    ['a removed enum value', ' APPROVAL', ''],
    ['an argument that is now required', 'mode: Mode', 'mode: Mode!'],
    ['a new required input field', 'note: String', 'note: String, phone: String!'],
    ["an argument's changed default", '= 7', '= 14'],
    ["an input field's changed default", '= 60', '= 30'],
    ["an input field's removed default", ' = 60', ''],
  ])('finds %s', (_, from, to) => {
    expect(listBreakingChanges(BEFORE, BEFORE.replace(from, to))).toHaveLength(1)
  })

  it('allows additions', () => {
    const after = BEFORE.replace('note: String', 'note: String, more: Int = 1')
      .replace('endsAt: String', 'endsAt: String!, zone: String')
      .replace('days: Int', 'first: Int, days: Int')
    expect(listBreakingChanges(BEFORE, after)).toEqual([])
  })
})
