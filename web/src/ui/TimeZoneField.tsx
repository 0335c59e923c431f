import { useState } from 'react'

import { useFormContext } from '@redwoodjs/forms'

import type { SelectProps } from './controls'
import { type FieldProps, SelectField } from './Form'

const COMMON_ZONES: Record<string, string> = {
  'America/New_York': 'Eastern Time (New York)',
  'America/Chicago': 'Central Time (Chicago)',
  'America/Denver': 'Mountain Time (Denver)',
  'America/Phoenix': 'Arizona Time (Phoenix)',
  'America/Los_Angeles': 'Pacific Time (Los Angeles)',
  'America/Anchorage': 'Alaska Time (Anchorage)',
  'Pacific/Honolulu': 'Hawaii Time (Honolulu)',
  'America/Halifax': 'Atlantic Time (Halifax)',
}

function getZoneOptions(saved?: string): SelectProps['options'] {
  // The saved zone may be an alias that the browser does not list.
  const zones = new Set([
    ...Object.keys(COMMON_ZONES),
    saved || 'UTC',
    'UTC',
    ...Intl.supportedValuesOf('timeZone'),
  ])
  return [...zones].map((value) => ({
    value,
    label: COMMON_ZONES[value] ?? value.replaceAll('_', ' '),
  }))
}

export function TimeZoneField(props: FieldProps<Omit<SelectProps, 'options'>>): JSX.Element {
  const { getValues } = useFormContext()
  const [options] = useState(() => getZoneOptions(getValues(props.name)))
  return <SelectField options={options} {...props} />
}
