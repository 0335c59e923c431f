// The compiler checks the resolvers that exist. These tests find the ones that are missing.
import fs from 'node:fs'
import path from 'node:path'

import { readSchema } from 'test/access/operations'
import { useDatabase } from 'test/database'

import codegen from '../../../codegen'

useDatabase()

const SERVICES = path.join(__dirname, '../services')

const source = fs
  .readdirSync(SERVICES)
  .map((name) => fs.readFileSync(path.join(SERVICES, name, `${name}.ts`), 'utf8'))
  .join('\n')

const listMissing = (declarations: string[]) =>
  declarations.filter((declaration) => !source.includes(`export const ${declaration}`))

it('has a resolver with the generated type for every query and mutation', async () => {
  const schema = await readSchema()
  const declarations = [schema.getQueryType(), schema.getMutationType()].flatMap((type) =>
    Object.keys(type.getFields())
      .filter((name) => name !== 'redwood')
      .map((name) => `${name}: ${type}Resolvers['${name}']`)
  )
  expect(listMissing(declarations)).toEqual([])
})

it('has a complete set of field resolvers for every type in parents.ts', () => {
  const { mappers, scalars } = codegen.config
  const types = Object.keys(mappers).filter((name) => !(name in scalars))
  expect(types).toContain('Showing')
  expect(listMissing(types.map((name) => `${name}: Complete<${name}RelationResolvers>`))).toEqual(
    []
  )
})
