import fs from 'node:fs'
import path from 'node:path'

import { buildSchema, getNamedType, graphql, type GraphQLSchema, parse } from 'graphql'
import { readSchema } from 'test/access/operations'
import { useDatabase } from 'test/database'

import { makeMergedSchema } from '@redwoodjs/graphql-server'

import * as scalars from './scalars.sdl'

useDatabase()

/** Sends a value through a field of the scalar's type, in a schema that Redwood builds. */
function echo(scalar: string, value: unknown) {
  const sdls = {
    scalars,
    echo: { schema: parse(`type Query { echo(value: ${scalar}!): ${scalar} }`) },
  }
  const services = { echo: { echo: (args) => args.value } }
  return graphql({
    schema: makeMergedSchema({ sdls, services, directives: [] } as never),
    source: `query ($value: ${scalar}!) { echo(value: $value) }`,
    variableValues: { value },
  })
}

it.each([
  ['DateTime', '2027-01-31T15:00:00.000Z', '2027-02-30T15:00:00Z', /invalid date-time-string/],
  ['EmailAddress', 'ana@example.com', 'ana@', /not a valid email address/],
  ['JSON', { days: [1, 2] }, null, /must not be null/],
  ['PhoneNumber', '+15125550123', 'call me', /(invalid|not a valid) phone number/i],
  ['URL', 'https://example.com/page', 'example', /Invalid URL/],
])(
  'accepts a valid %s and explains why an invalid one is refused',
  async (name, good, bad, why) => {
    expect(JSON.stringify(await echo(name, good))).toBe(JSON.stringify({ data: { echo: good } }))
    expect((await echo(name, bad)).errors[0].message).toMatch(why)
  }
)

const NEEDS_SCALAR = /(phone(Number)?|email(Address)?|url|uri)(e?s)?$/i

/** Lists the String fields and arguments that are named like a phone, an email or a URL. */
function listPlainStrings(schema: GraphQLSchema): string[] {
  return Object.values(schema.getTypeMap())
    .filter(({ name }) => !name.startsWith('__'))
    .flatMap((type) =>
      Object.values('getFields' in type ? type.getFields() : {}).flatMap((field) => [
        { ...field, place: `${type}.${field.name}` },
        ...(field.args ?? []).map((arg) => ({
          ...arg,
          place: `${type}.${field.name}(${arg.name})`,
        })),
      ])
    )
    .filter(({ name, type }) => NEEDS_SCALAR.test(name) && getNamedType(type).name === 'String')
    .map(({ place }) => place)
}

it('uses PhoneNumber, EmailAddress or URL instead of String for every new field', async () => {
  const file = path.join(__dirname, '../../test/compatibility/schema.graphql')
  const released = listPlainStrings(buildSchema(fs.readFileSync(file, 'utf8')))
  const served = listPlainStrings(await readSchema())
  expect(served.filter((place) => !released.includes(place))).toEqual([])
})

it('detects plain strings in fields, arguments and inputs', () => {
  const schema = buildSchema(`
    scalar URL
    input Owner { homePhone: String! }
    type Query { photoUrls(email: String, owner: Owner): [String!], logoUrl: URL, name: String }`)
  expect(listPlainStrings(schema).sort()).toEqual([
    'Owner.homePhone',
    'Query.photoUrls',
    'Query.photoUrls(email)',
  ])
})
