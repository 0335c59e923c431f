import { DateTime } from 'luxon'
import type { MessagePurpose } from 'types/graphql'

import { useAgentOptions } from 'src/lib/useAgentOptions'
import { useMe } from 'src/lib/useMe'
import { Input, Select } from 'src/ui/controls'

import { PURPOSES } from '../messages/labels'

/** Holds the filters as they appear in the URL. */
export type DeliveryParams = Partial<Record<'days' | 'from' | 'to' | 'agentId', string>> & {
  purpose?: MessagePurpose
}

const CUSTOM = 'custom'

const PERIODS = [
  { value: '1', label: 'Today' },
  ...['7', '30', '90', '365'].map((value) => ({ value, label: `Last ${value} days` })),
  { value: CUSTOM, label: 'Choose dates' },
]

const PURPOSE_OPTIONS = [
  { value: '', label: 'All purposes' },
  ...Object.entries(PURPOSES).map(([value, label]) => ({ value, label })),
]

interface DeliveryFiltersProps {
  params: DeliveryParams
  onChange: (changes: Record<string, string>) => void
}

export function DeliveryFilters({ params, onChange }: DeliveryFiltersProps): JSX.Element {
  const { isAdmin, timeZone } = useMe()
  const agents = useAgentOptions({ includeDeactivated: true })
  const daysAgo = (days: number): string =>
    DateTime.now().setZone(timeZone).minus({ days }).toFormat('yyyy-MM-dd')

  const choosePeriod = (days: string): void =>
    onChange(
      days === CUSTOM ? { days: '', from: daysAgo(29), to: daysAgo(0) } : { days, from: '', to: '' }
    )

  return (
    <div className="grid grid-cols-2 gap-3 sm:grid-cols-[repeat(auto-fill,minmax(10.5rem,1fr))]">
      <Select
        label="Period"
        options={PERIODS}
        value={params.from ? CUSTOM : (params.days ?? '30')}
        onChange={({ target }) => choosePeriod(target.value)}
      />
      <Select
        label="Purpose"
        options={PURPOSE_OPTIONS}
        value={params.purpose ?? ''}
        onChange={({ target }) => onChange({ purpose: target.value })}
      />
      {isAdmin && (
        <Select
          label="Agent"
          className="max-sm:col-span-2"
          options={[{ value: '', label: 'All agents' }, ...agents]}
          value={params.agentId ?? ''}
          onChange={({ target }) => onChange({ agentId: target.value })}
        />
      )}
      {params.from &&
        (['from', 'to'] as const).map((end) => (
          <Input
            key={end}
            type="date"
            label={end === 'from' ? 'From' : 'To'}
            min="2000-01-01"
            defaultValue={params[end]}
            onChange={({ target }) =>
              target.value && target.validity.valid && onChange({ [end]: target.value })
            }
          />
        ))}
    </div>
  )
}
