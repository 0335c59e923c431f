// Calls every root field on the sandbox's sample data, so new fields are covered automatically.
import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'

import { allOperations, isIdName, type Operation } from 'test/access/operations'
import { deleteAllBut, idsIn, readRows, sampleIds } from 'test/access/rows'
import { eventually, setNow } from 'test/clock'
import { createAdmin, createAgent } from 'test/database'
import { graphqlResult } from 'test/graphql'
import { useFunctions } from 'test/http'
import { PUBLIC_FIELDS } from 'test/publicFields'

import { closeDatabase, db, pool } from 'src/lib/db'
import { openInstallation } from 'src/startup/installation'
import { registry } from 'src/worker/registry'
import { startWorker } from 'src/worker/startWorker'

jest.setTimeout(900_000)
useFunctions({})

let sandbox, ids: string[], othersIds: Set<string>, operations: Operation[]

beforeAll(async () => {
  process.env.DATA_DIR = fs.mkdtempSync(path.join(os.tmpdir(), 'porchlight-access-'))
  await db.installation.deleteMany()
  // The previous test file's rows are only cleared if the database has a user.
  await createAgent()
  sandbox = await openInstallation()
  await sandbox.publish()
  const stopWorker = await startWorker(registry)
  const due = 'select from graphile_worker.jobs where run_at < now() and attempts < max_attempts'
  await eventually(async () => expect((await pool.query(due)).rowCount).toBe(0), 300_000).finally(
    stopWorker
  )

  const rows = await readRows()
  ids = sampleIds(rows)
  othersIds = new Set(rows.flatMap(({ id }) => idsIn(id)))
  operations = await allOperations()
})

afterAll(async () => {
  await sandbox?.close()
  await closeDatabase()
  fs.rmSync(process.env.DATA_DIR, { recursive: true })
})

const listPrivateOperations = (kind?: string) =>
  operations.filter((op) => !PUBLIC_FIELDS.includes(op.name) && op.kind === (kind ?? op.kind))

async function ask(as, operation: Operation, id: string = randomUUID()) {
  const { data = null, errors } = await graphqlResult(
    as,
    operation.document,
    operation.variables(id)
  )
  const error = errors?.[0]
  const outcome = error ? (error.extensions?.code ?? error.message) : 'accepted'
  return { data, outcome, error }
}

/** Mutations must treat another's id like an unknown one, and neither change nor use their rows. */
async function findAccessViolations(as, mutations: Operation[]) {
  const found = new Set<string>()
  const theirs = (value) => idsIn(value).some((id) => othersIds.has(id))
  let before = await readRows()
  for (const mutation of mutations) {
    const unknown = await ask(as, mutation)
    if (theirs(unknown.data)) found.add(`${mutation.name} returns another's record`)
    for (const id of mutation.takesId ? ids : []) {
      const { data, outcome } = await ask(as, mutation, id)
      if (theirs(data)) found.add(`${mutation.name} returns another's record`)
      if (outcome !== unknown.outcome) found.add(`${mutation.name} answers ${outcome}`)
    }
    const after = await readRows()
    for (const [rows, others] of [
      [before, after],
      [after, before],
    ]) {
      const kept = new Set(others.map(({ content }) => content))
      const changed = rows.filter(({ content }) => !kept.has(content) && theirs(content))
      for (const { table } of changed) found.add(`${mutation.name} changes ${table}`)
    }
    before = after
  }
  return [...found]
}

async function runQueries(as, queries: Operation[]) {
  const answers = []
  for (const query of queries) {
    for (const id of query.takesId ? ids : [undefined]) {
      const { data, outcome } = await ask(as, query, id)
      answers.push({ name: query.name, data, outcome })
    }
  }
  return answers
}

const listDifferingQueries = (answers, others) => [
  ...new Set(
    answers.filter((answer, i) => !isDeepStrictEqual(answer, others[i])).map((a) => a.name)
  ),
]

it('lets anonymous callers reach the listed public fields and no others', async () => {
  const reached = []
  for (const operation of operations) {
    if ((await ask(null, operation)).outcome !== 'UNAUTHENTICATED') reached.push(operation.name)
  }
  expect(reached.sort()).toEqual([...PUBLIC_FIELDS].sort())
})

it('builds calls that pass validation, so that the other tests reach the access checks', async () => {
  const agent = await createAgent()
  const stopped = []
  for (const operation of listPrivateOperations().filter(({ takesId }) => takesId)) {
    const { outcome, error } = await ask(agent, operation)
    const reachedLookUp = ['accepted', 'NOT_FOUND', 'FORBIDDEN'].includes(outcome)
    if (!reachedLookUp && !isIdName(error.extensions?.field ?? '')) {
      stopped.push(`${operation.name}: ${error.message}`)
    }
  }
  expect(stopped).toEqual([])
})

it("lets an agent change none of another's records", async () => {
  expect(
    await findAccessViolations(await createAgent(), listPrivateOperations('mutation'))
  ).toEqual([])
})

it('detects a mutation that changes the records of others, as it does for an admin', async () => {
  const revoke = operations.filter(({ name }) => name === 'revokeApiKey')
  expect(await findAccessViolations(await createAdmin(), revoke)).toEqual([
    'revokeApiKey answers accepted',
    'revokeApiKey changes ApiKey',
  ])
})

// This test must run last, because it deletes the sample data.
it("answers an agent's queries just as if nobody else had any records", async () => {
  setNow(Date.now())
  const [agent, admin] = [await createAgent(), await createAdmin()]
  const queries = listPrivateOperations('query')
  const controls = queries.filter(({ name }) => ['agents', 'showing'].includes(name))
  const amongOthers = [await runQueries(agent, queries), await runQueries(admin, controls)]
  await deleteAllBut([agent.id, admin.id])

  expect(listDifferingQueries(amongOthers[0], await runQueries(agent, queries))).toEqual([])
  // An admin sees everything, which shows that the comparison notices.
  expect(listDifferingQueries(amongOthers[1], await runQueries(admin, controls)).sort()).toEqual([
    'agents',
    'showing',
  ])
})
