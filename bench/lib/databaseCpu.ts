import fs from 'node:fs'

import { pool } from 'api/src/lib/db'

/** Returns the milliseconds that each PostgreSQL process has used, or nothing without /proc. */
async function readCpuTimes(): Promise<Map<number, number>> {
  const { rows } = await pool.query<{ pid: number }>('select pid from pg_stat_activity')
  const used = new Map<number, number>()
  for (const { pid } of rows) {
    const times = await fs.promises.readFile(`/proc/${pid}/schedstat`, 'utf8').catch(() => null)
    if (times) used.set(pid, parseInt(times) / 1e6)
  }
  return used
}

/** Also returns PostgreSQL's CPU time during `work`, except that of processes that end meanwhile. */
export async function withDatabaseCpu<Result>(
  work: () => Promise<Result>
): Promise<[Result, number]> {
  const before = await readCpuTimes()
  const result = await work()
  const spent = [...(await readCpuTimes())].map(([pid, ms]) => ms - (before.get(pid) ?? 0))
  return [result, spent.reduce((sum, ms) => sum + ms, 0)]
}
