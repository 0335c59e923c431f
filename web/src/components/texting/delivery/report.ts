import { DateTime } from 'luxon'
import type { DeliveryQuery, DeliveryQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'

export type Report = DeliveryQuery['deliveryReport']

/** Returns the URL of the messages behind a number, for one day or for the whole period. */
export type MessagesLink = (filter: {
  outcome?: string
  errorCode?: string
  date?: string
}) => string

export const createMessagesLink =
  ({ days, timeZone: zone }: Report, { agentId, purpose }: DeliveryQueryVariables): MessagesLink =>
  ({ date, ...filter }) => {
    const start = (day?: string | null): DateTime => DateTime.fromISO(day ?? '', { zone })
    const params = {
      ...filter,
      agentId,
      purpose,
      from: start(date ?? days[0].date)
        .toUTC()
        .toISO(),
      to: start(date ?? days[days.length - 1].date)
        .plus({ days: 1 })
        .toUTC()
        .toISO(),
    }
    const given = Object.entries(params).filter(([, value]) => value)
    return routes.messages(Object.fromEntries(given) as Record<string, string>)
  }

/** Rounds down, so that 100% means that nothing failed. */
export const formatRate = (rate: number): string => `${Math.floor(rate * 1000) / 10}%`

const formatSeconds = (seconds: number): string =>
  seconds < 60 ? `${seconds} s` : `${seconds / 60} min`

export function formatSpeedRange(speeds: Report['speeds'], step: number): string {
  const under = speeds[step].underSeconds
  return under
    ? `< ${formatSeconds(under)}`
    : `${formatSeconds(speeds[step - 1].underSeconds ?? 0)}+`
}

/** Returns the label of the range that contains the median. */
export function formatMedianSpeed(speeds: Report['speeds']): string | undefined {
  let left = speeds.reduce((sum, { count }) => sum + count, 0) / 2
  return left > 0
    ? formatSpeedRange(
        speeds,
        speeds.findIndex(({ count }) => (left -= count) <= 0)
      )
    : undefined
}

/** Lists the volume chart's series from the bottom up. Each `outcome` is also a message filter. */
export const OUTCOMES = [
  { outcome: 'delivered', label: 'Delivered', color: '#cc7d17' },
  { outcome: 'sent', label: 'Sent, no receipt yet', color: '#f4d9a4' },
  { outcome: 'failed', label: 'Failed', color: '#b91c1c' },
  { outcome: 'unknown', label: 'Unknown', color: '#7c3aed' },
  { outcome: 'suppressed', label: 'Not sent', color: '#57534e' },
  { outcome: 'received', label: 'Received', color: '#d6d3d1' },
] as const
