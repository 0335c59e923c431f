import { useEffect, useRef } from 'react'

import { X } from 'lucide-react'
import { DateTime } from 'luxon'
import type { MessageFilter, MessageOutcome, MessagePurpose } from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'

import { dayIn } from 'src/lib/days'
import { useAgentOptions } from 'src/lib/useAgentOptions'
import { useMe } from 'src/lib/useMe'
import { Button, Input, Select } from 'src/ui'

import { OUTCOMES, PURPOSES } from './labels'

export type FilterParams = Partial<Record<keyof MessageFilter, string>>

function instant(text = ''): string | undefined {
  return Number.isNaN(Date.parse(text)) ? undefined : new Date(text).toISOString()
}

/** The page's address as a filter. What cannot be read is left out, and the controls show that. */
export const readFilter = ({
  outcome = '',
  purpose = '',
  errorCode = '',
  ...params
}: FilterParams): MessageFilter => ({
  outcome: Object.hasOwn(OUTCOMES, outcome) ? (outcome as MessageOutcome) : undefined,
  purpose: Object.hasOwn(PURPOSES, purpose) ? (purpose as MessagePurpose) : undefined,
  errorCode: /^\d{1,9}$/.test(errorCode) ? Number(errorCode) : undefined,
  agentId: params.agentId || undefined,
  subject: params.subject || undefined,
  from: instant(params.from),
  to: instant(params.to),
})

const withAny = (
  label: string,
  choices: Record<string, string>
): { value: string; label: string }[] => [
  { value: '', label },
  ...Object.entries(choices).map(([value, name]) => ({ value, label: name })),
]

export function MessageFilters({ filter }: { filter: MessageFilter }): JSX.Element {
  const { timeZone: zone } = useMe()
  const agents = useAgentOptions({ includeDeactivated: true })
  const { outcome, purpose, agentId, errorCode, subject, from, to } = filter

  // The dates are uncontrolled so that they can be typed, yet must follow a link to another filter.
  const controls = useRef<HTMLDivElement>(null)
  useEffect(() => {
    controls.current?.querySelectorAll<HTMLInputElement>('input:not(:focus)').forEach((input) => {
      input.value = input.defaultValue
    })
  }, [from, to])

  function change(changes: FilterParams): void {
    const given = Object.entries({ ...filter, ...changes }).filter(
      ([, value]) => value || value === 0
    )
    navigate(routes.messages(Object.fromEntries(given) as Record<string, string>), {
      replace: true,
    })
  }
  const startOf = (day: string, days = 0): string =>
    DateTime.fromISO(day, { zone }).plus({ days }).toUTC().toISO() ?? ''
  const chip = (label: string, name: keyof MessageFilter): JSX.Element => (
    <Button
      size="sm"
      icon={X}
      aria-label={`Remove the filter: ${label}`}
      onClick={() => change({ [name]: '' })}
    >
      {label}
    </Button>
  )

  return (
    <div ref={controls} className="grid grid-cols-2 gap-3 sm:flex sm:flex-wrap sm:items-end">
      <Select
        label="Status"
        options={withAny('Any status', OUTCOMES)}
        value={outcome ?? ''}
        onChange={({ target }) => change({ outcome: target.value, errorCode: '' })}
      />
      <Select
        label="Purpose"
        options={withAny('Any purpose', PURPOSES)}
        value={purpose ?? ''}
        onChange={({ target }) => change({ purpose: target.value })}
      />
      <Input
        type="date"
        label="From"
        defaultValue={from ? dayIn(zone, from) : ''}
        onChange={({ target }) => change({ from: startOf(target.value) })}
      />
      <Input
        type="date"
        label="Through"
        defaultValue={to ? dayIn(zone, Date.parse(to) - 1) : ''}
        onChange={({ target }) => change({ to: startOf(target.value, 1) })}
      />
      {agents.length > 1 && (
        <Select
          label="Agent"
          options={[{ value: '', label: 'All agents' }, ...agents]}
          value={agentId ?? ''}
          onChange={({ target }) => change({ agentId: target.value })}
        />
      )}
      <div className="flex flex-wrap items-end gap-2 empty:hidden">
        {typeof errorCode === 'number' &&
          chip(errorCode ? `Error ${errorCode}` : 'No error code', 'errorCode')}
        {subject && chip(`One ${subject.split(':')[0].replace('bulk', 'bulk text')}`, 'subject')}
      </div>
    </div>
  )
}
