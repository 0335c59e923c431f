import fs from 'node:fs'

import { pool } from 'api/src/lib/db'

/** By process, in milliseconds. Empty where there is no /proc. */
async function cpuSoFar(): Promise<Map<number, number>> {
  const { rows } = await pool.query<{ pid: number }>('select pid from pg_stat_activity')
  const used = new Map<number, number>()
  for (const { pid } of rows) {
    const times = await fs.promises.readFile(`/proc/${pid}/schedstat`, 'utf8').catch(() => null)
    if (times) used.set(pid, parseInt(times) / 1e6)
  }
  return used
}

/** The processor time of all PostgreSQL's processes during `work`, but for those that end meanwhile. */
export async function withDatabaseCpu<Result>(
  work: () => Promise<Result>
): Promise<[Result, number]> {
  const before = await cpuSoFar()
  const result = await work()
  const spent = [...(await cpuSoFar())].map(([pid, ms]) => ms - (before.get(pid) ?? 0))
  return [result, spent.reduce((sum, ms) => sum + ms, 0)]
}
