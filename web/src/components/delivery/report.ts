import { DateTime } from 'luxon'
import type { DeliveryQuery, DeliveryQueryVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'

export type Report = DeliveryQuery['deliveryReport']

/** The address of the messages behind a figure: of one day, or else of the whole period. */
export type MessagesLink = (narrowing: {
  outcome?: string
  errorCode?: string
  date?: string
}) => string

export const messagesLink =
  ({ days, timeZone: zone }: Report, { agentId, purpose }: DeliveryQueryVariables): MessagesLink =>
  ({ date, ...narrowing }) => {
    const start = (day?: string | null): DateTime => DateTime.fromISO(day ?? '', { zone })
    const params = {
      ...narrowing,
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
    return routes.messages(
      Object.fromEntries(Object.entries(params).filter(([, value]) => value)) as Record<
        string,
        string
      >
    )
  }

/** Rounded down, so that 100% means that nothing failed. */
export const formatRate = (rate: number): string => `${Math.floor(rate * 1000) / 10}%`

export const formatSeconds = (seconds: number): string =>
  seconds < 60 ? `${seconds} s` : `${seconds / 60} min`

export function speedLabel(speeds: Report['speeds'], step: number): string {
  const under = speeds[step].underSeconds
  return under
    ? `< ${formatSeconds(under)}`
    : `${formatSeconds(speeds[step - 1].underSeconds ?? 0)}+`
}

/** The step that holds the median. */
export function typicalSpeed(speeds: Report['speeds']): string | undefined {
  let left = speeds.reduce((sum, { count }) => sum + count, 0) / 2
  return left > 0
    ? speedLabel(
        speeds,
        speeds.findIndex(({ count }) => (left -= count) <= 0)
      )
    : undefined
}

/** The stack of the volume chart, from the bottom. Each `outcome` also filters the message list. */
export const OUTCOMES = [
  { outcome: 'delivered', label: 'Delivered', color: '#cc7d17' },
  { outcome: 'sent', label: 'Unconfirmed', color: '#f4d9a4' },
  { outcome: 'failed', label: 'Failed', color: '#b91c1c' },
  { outcome: 'unknown', label: 'Unknown', color: '#7c3aed' },
  { outcome: 'suppressed', label: 'Suppressed', color: '#57534e' },
  { outcome: 'received', label: 'Received', color: '#d6d3d1' },
] as const
