import { useDatabase } from 'test/database'

// The schema is put together when its module loads.
process.env.APP_MODE = 'live'
const { useApp } = require('test/app')
const { graphql } = require('test/graphql')

useDatabase()
const startApp = useApp()
beforeEach(() => void (process.env.APP_MODE = 'live'))

it('has no field of the sandbox, and offers no login', async () => {
  const { __schema, installation } = await graphql(
    null,
    '{ __schema { types { name fields { name } } } installation { sandboxLogin { email } } }'
  )
  const names = __schema.types.flatMap(({ name, fields }) => [
    name,
    ...(fields ?? []).map((f) => f.name),
  ])
  expect(names.filter((name) => /sandbox|simulat/i.test(name)).sort()).toEqual([
    'SandboxLogin',
    'sandboxLogin',
  ])
  expect(installation.sandboxLogin).toBeNull()
})

it.each([
  '/sandbox',
  '/sandbox/mail',
  '/feeds/sample.csv',
  `/post-images/sandbox/x/${'a'.repeat(64)}`,
])('has nothing at %s', async (url) => {
  const { app } = await startApp()
  expect((await app.inject(url)).statusCode).toBe(404)
})
