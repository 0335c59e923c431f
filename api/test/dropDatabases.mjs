import pg from 'pg'

export default async function dropDatabases({ maxWorkers }) {
  const client = new pg.Client(process.env.TEST_DATABASE_URL)
  await client.connect()
  for (let worker = 1; worker <= maxWorkers; worker++) {
    await client.query(`drop database ${process.env.TEST_DATABASE_PREFIX}_${worker} with (force)`)
  }
  await client.end()
}
