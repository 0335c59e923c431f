import { useState } from 'react'

import { plural } from 'src/lib/format'
import { Button, Section } from 'src/ui'

import { Choice, ChoiceGrid, type ChoicesProps } from './Choice'
import type { FieldMapping, Mapping } from './mapping'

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
    example && `Such as “${example}”`,
    columns.length > 1 && `(and ${plural(columns.length - 1, 'more column')})`,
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
  // Order and choice of fields go by the saved mapping, so that nothing moves while it is edited.
  const before = (name: string): FieldMapping | undefined =>
    saved.fields.find(({ field }) => field === name)
  const isShown = ({ field }: FieldMapping): boolean =>
    showsAll ||
    ESSENTIAL.includes(field) ||
    field in choices.corrections.columns ||
    Boolean(before(field)?.columns.length)
  const doubt = ({ field }: FieldMapping): number => Number(before(field)?.isUncertain)
  const fields = choices.mapping.fields.filter(isShown).sort((a, b) => doubt(b) - doubt(a))

  return (
    <Section
      title="Columns"
      description="Which column of the feed holds each fact."
      actions={
        <Button size="sm" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Hide unused' : 'Show all facts'}
        </Button>
      }
    >
      <ChoiceGrid>
        {fields.map((field) => (
          <ColumnChoice key={field.field} field={field} {...choices} />
        ))}
      </ChoiceGrid>
      {saved.privateColumns.length > 0 && (
        <p className="text-muted">Private, and never read: {saved.privateColumns.join(', ')}.</p>
      )}
    </Section>
  )
}
