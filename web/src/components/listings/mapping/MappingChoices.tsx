import { type ChangeEvent, type ReactNode, useState } from 'react'

import { formatCount } from 'src/lib/format'
import { Badge } from 'src/ui/Badge'
import { Button } from 'src/ui/Button'
import { Card, Section } from 'src/ui/Card'
import { Input, Select, type SelectProps } from 'src/ui/controls'

import {
  type Correct,
  type Corrections,
  type FieldMapping,
  type Mapping,
  STATUS_LABELS,
} from './mapping'

interface ChoicesProps {
  mapping: Mapping
  corrections: Corrections
  correct: Correct
}

const ChoiceGrid = ({ children }: { children: ReactNode }): JSX.Element => (
  <Card className="grid grid-cols-1 gap-x-6 gap-y-4 sm:grid-cols-2 xl:grid-cols-3">{children}</Card>
)

type ChoiceProps = SelectProps & {
  isUncertain: boolean
  /** Omit this when there is no guess to confirm. */
  onConfirm?: () => void
}

/** Shows an automatically chosen value, and flags it if it is only a guess. */
const Choice = ({ isUncertain, onConfirm, ...select }: ChoiceProps): JSX.Element => (
  <div className="min-w-0 space-y-2">
    <Select {...select} />
    {isUncertain && (
      <div className="flex items-center gap-2">
        <Badge tone="warning">{onConfirm ? 'Best guess' : 'Needs a choice'}</Badge>
        {onConfirm && (
          <Button size="sm" aria-label={`That’s right: ${select.label}`} onClick={onConfirm}>
            That’s right
          </Button>
        )}
      </div>
    )}
  </div>
)

const ESSENTIAL = [
  'ListingId',
  'StandardStatus',
  'ListPrice',
  'UnparsedAddress',
  'City',
  'BedroomsTotal',
  'PublicRemarks',
  'MediaURL',
]
// No column can have these names, since names are trimmed and never empty.
const NONE = ''
const AUTOMATIC = ' '

function ColumnChoice({
  field: { field, label, columns, isUncertain },
  mapping,
  corrections,
  correct,
}: ChoicesProps & { field: FieldMapping }): JSX.Element {
  const chosen = corrections.columns[field]
  const isListed = chosen === null || mapping.columns.some(({ name }) => name === chosen)
  const value = (isListed ? chosen : columns[0]) ?? NONE
  const example = mapping.columns.find(({ name }) => name === value)?.example
  const hint = [
    chosen && !isListed && `“${chosen}” is no longer in the feed.`,
    example && `Example: “${example}”`,
    columns.length > 1 && `(and ${formatCount(columns.length - 1, 'more column')})`,
  ]
  return (
    <Choice
      label={label}
      hint={hint.filter(Boolean).join(' ')}
      value={value}
      options={[
        ...(chosen === undefined ? [] : [{ value: AUTOMATIC, label: 'Choose automatically' }]),
        { value: NONE, label: 'No column' },
        ...mapping.columns.map(({ name }) => ({ value: name, label: name })),
      ]}
      onChange={({ target }) =>
        correct('columns', field, target.value === AUTOMATIC ? undefined : target.value || null)
      }
      isUncertain={isUncertain && !isListed}
      onConfirm={value ? () => correct('columns', field, value) : undefined}
    />
  )
}

export function ColumnChoices({
  saved,
  ...choices
}: ChoicesProps & { saved: Mapping }): JSX.Element {
  const [showsAll, setShowsAll] = useState(false)
  // The saved mapping picks and orders the fields, so that nothing moves during editing.
  const findSavedField = (name: string): FieldMapping | undefined =>
    saved.fields.find(({ field }) => field === name)
  const isShown = ({ field }: FieldMapping): boolean =>
    showsAll ||
    ESSENTIAL.includes(field) ||
    field in choices.corrections.columns ||
    Boolean(findSavedField(field)?.columns.length)
  const rankUncertain = ({ field }: FieldMapping): number =>
    Number(findSavedField(field)?.isUncertain)
  const fields = choices.mapping.fields
    .filter(isShown)
    .sort((a, b) => rankUncertain(b) - rankUncertain(a))

  return (
    <Section
      title="Columns"
      description="Choose the feed’s column for each listing field."
      actions={
        <Button size="sm" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Hide unused' : 'Show all fields'}
        </Button>
      }
    >
      <ChoiceGrid>
        {fields.map((field) => (
          <ColumnChoice key={field.field} field={field} {...choices} />
        ))}
      </ChoiceGrid>
      {saved.privateColumns.length > 0 && (
        <p className="text-muted">
          Private columns, never imported: {saved.privateColumns.join(', ')}.
        </p>
      )}
    </Section>
  )
}

const STATUSES = Object.entries(STATUS_LABELS).map(([value, label]) => ({ value, label }))

export const StatusChoices = ({ mapping, corrections, correct }: ChoicesProps): JSX.Element => (
  <Section title="Status codes" description="Listings with an unknown code are not posted.">
    <ChoiceGrid>
      {mapping.statuses.map(({ key, code, count, status, isUncertain }) => {
        const chosen = Object.hasOwn(corrections.statuses, key) ? corrections.statuses[key] : null
        const value = chosen ?? status ?? ''
        return (
          <Choice
            key={key}
            label={`“${code}” means`}
            hint={formatCount(count, 'listing')}
            value={value}
            options={value ? STATUSES : [{ value: '', label: 'Unknown' }, ...STATUSES]}
            onChange={({ target }) => correct('statuses', key, target.value || undefined)}
            isUncertain={isUncertain && !chosen}
            onConfirm={value ? () => correct('statuses', key, value) : undefined}
          />
        )
      })}
    </ChoiceGrid>
  </Section>
)

export const DefaultChoices = ({ mapping, corrections, correct }: ChoicesProps): JSX.Element => (
  <Section title="Defaults" description="Used when the feed leaves a field blank.">
    <ChoiceGrid>
      {mapping.fields.map(({ field, label, defaultChoices }) => {
        if (!defaultChoices) return null
        const control = {
          label,
          'aria-label': `Default: ${label}`,
          value: corrections.defaults[field] ?? '',
          onChange: ({ target }: ChangeEvent<{ value: string }>) =>
            correct('defaults', field, target.value),
        }
        const options = ['', ...defaultChoices].map((value) => ({
          value,
          label: value || 'No default',
        }))
        return defaultChoices.length > 0 ? (
          <Select key={field} {...control} options={options} />
        ) : (
          <Input key={field} {...control} maxLength={200} />
        )
      })}
    </ChoiceGrid>
  </Section>
)
