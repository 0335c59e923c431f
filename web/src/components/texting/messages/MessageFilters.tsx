import { useEffect, useRef } from 'react'

import { X } from 'lucide-react'
import { DateTime } from 'luxon'
import type { MessageFilter, MessageOutcome, MessagePurpose } from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'

import { toDayInZone } from 'src/lib/days'
import { useAgentOptions } from 'src/lib/useAgentOptions'
import { useMe } from 'src/lib/useMe'
import { Button } from 'src/ui/Button'
import { Input, Select } from 'src/ui/controls'

import { OUTCOMES, PURPOSES } from './labels'

export type FilterParams = Partial<Record<keyof MessageFilter, string>>

function parseInstant(text = ''): string | undefined {
  return Number.isNaN(Date.parse(text)) ? undefined : new Date(text).toISOString()
}

/** Parses URL parameters into a filter. Invalid values are dropped, and the controls show that. */
export const parseMessageFilter = ({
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
  from: parseInstant(params.from),
  to: parseInstant(params.to),
})

const toOptions = (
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

  // The date inputs are uncontrolled to allow typing, so they are reset when the filter changes.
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
  const toStartOfDay = (day: string, days = 0): string =>
    DateTime.fromISO(day, { zone }).plus({ days }).toUTC().toISO() ?? ''
  const renderChip = (label: string, name: keyof MessageFilter): JSX.Element => (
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
        options={toOptions('Any status', OUTCOMES)}
        value={outcome ?? ''}
        onChange={({ target }) => change({ outcome: target.value, errorCode: '' })}
      />
      <Select
        label="Purpose"
        options={toOptions('Any purpose', PURPOSES)}
        value={purpose ?? ''}
        onChange={({ target }) => change({ purpose: target.value })}
      />
      <Input
        type="date"
        label="From"
        defaultValue={from ? toDayInZone(zone, from) : ''}
        onChange={({ target }) => change({ from: toStartOfDay(target.value) })}
      />
      <Input
        type="date"
        label="Through"
        defaultValue={to ? toDayInZone(zone, Date.parse(to) - 1) : ''}
        onChange={({ target }) => change({ to: toStartOfDay(target.value, 1) })}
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
          renderChip(errorCode ? `Error ${errorCode}` : 'No error code', 'errorCode')}
        {subject &&
          renderChip(`One ${subject.split(':')[0].replace('bulk', 'bulk text')}`, 'subject')}
      </div>
    </div>
  )
}
