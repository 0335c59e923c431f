import { db, type Tx } from 'src/lib/db'
import { MINUTE } from 'src/lib/time'

import { MESSAGE_STATUS_GROUPS } from '../messageStatuses'

/** Marks the totals that cover all agents or all purposes. */
export const ALL_AGENTS_OR_PURPOSES = '*'

/**
 * These are the upper bounds, in seconds, of the delivery time ranges. A last range has no bound.
 */
export const DELIVERY_TIME_BOUNDS = [2, 5, 10, 30, 60, 300]

const BATCH_SIZE = 20_000

const GROUP_OF_STATUS = JSON.stringify(
  Object.fromEntries(
    Object.entries(MESSAGE_STATUS_GROUPS).flatMap(([group, statuses]) =>
      statuses.map((s) => [s, group])
    )
  )
)

/** Uses the first admin's time zone as the brokerage's. */
async function loadBrokerageTimeZone(tx: Tx): Promise<string> {
  const admin = await tx.user.findFirst({
    where: { role: 'admin', deactivatedAt: null },
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
  })
  return admin?.timeZone ?? 'UTC'
}

/**
 * Replaces the totals with one change per message and opt-out. It uses one statement, and so one
 * snapshot: a concurrent change is either replaced here or left for the next update.
 */
async function resetTotals(tx: Tx, zone: string): Promise<void> {
  await tx.$executeRaw`
    with changes as (delete from "DeliveryChange"), totals as (delete from "DeliveryTotal")
    insert into "DeliveryChange" (
      amount, "createdAt", "agentId", purpose, status, "errorCode", "sentAt", "deliveredAt", "priceMicros")
    select 1, "createdAt", "agentId", purpose::text, status, "errorCode", "sentAt", "deliveredAt", "priceMicros"
    from "Message"
    union all
    select 1, at, "agentId", null, 'opted_out', null, null, null, null
    from "ConsentEvent" where change = 'opted_out'`
  await tx.deliveryZone.deleteMany()
  await tx.deliveryZone.create({ data: { name: zone } })
}

async function addBatchToTotals(tx: Tx, zone: string): Promise<number> {
  const [{ count }] = await tx.$queryRaw<{ count: number }[]>`
    with taken as (
      delete from "DeliveryChange"
      where id = any(array(select id from "DeliveryChange" order by id limit ${BATCH_SIZE}))
      returning *, coalesce(${GROUP_OF_STATUS}::jsonb ->> status, status) as outcome
    ), measured as (
      select coalesce("agentId", '') as agent, coalesce(purpose, '') as purpose,
        ("createdAt" at time zone ${zone})::date as day, measure, sum(weight::bigint * amount) as amount
      from taken, lateral (values
        (case when outcome not in ('pending', 'canceled') then outcome end, 1),
        (case when "sentAt" is not null or outcome = 'received' then 'spend' end, "priceMicros"),
        (case when outcome = 'failed' then 'error:' || coalesce("errorCode", 0) end, 1),
        (case when outcome = 'delivered' then 'speed:' || width_bucket(
          extract(epoch from "deliveredAt" - "sentAt")::float8, ${DELIVERY_TIME_BOUNDS}::float8[]) end, 1)
      ) as measures (measure, weight)
      where measure is not null
      group by 1, 2, 3, 4
    ), added as (
      insert into "DeliveryTotal" as total (agent, purpose, day, measure, amount)
      select coalesce(agent, ${ALL_AGENTS_OR_PURPOSES}), coalesce(purpose, ${ALL_AGENTS_OR_PURPOSES}), day, measure, sum(amount)
      from measured group by day, measure, cube (agent, purpose)
      on conflict (agent, purpose, day, measure) do update set amount = total.amount + excluded.amount
    )
    select count(*)::int from taken`
  return count
}

/**
 * Adds the changes that the triggers recorded to the daily totals, and returns the totals' time
 * zone. It returns at once if another process is doing the same.
 */
export async function updateDeliveryTotals(): Promise<string> {
  const zone = await loadBrokerageTimeZone(db)
  const step = async (tx: Tx): Promise<number> => {
    const [{ mine }] = await tx.$queryRaw<{ mine: boolean }[]>`
      select pg_try_advisory_xact_lock(hashtextextended('delivery-totals', 0)) as mine`
    if (!mine) return 0
    if ((await tx.deliveryZone.findFirst())?.name !== zone) await resetTotals(tx, zone)
    return addBatchToTotals(tx, zone)
  }
  let folded: number
  do {
    // The timeout is long because a reset reads every message.
    folded = await db.$transaction(step, { timeout: 30 * MINUTE })
  } while (folded === BATCH_SIZE)
  return zone
}
