import { useState } from 'react'

import { formatNumber, formatPhone, formatCount } from 'src/lib/format'
import { Badge, type Tone } from 'src/ui/Badge'
import { Button } from 'src/ui/Button'
import { Card, Section, Stat, Stats } from 'src/ui/Card'
import { type Column, Table } from 'src/ui/Table'

type Outcome = 'added' | 'updated' | 'unchanged'
type Row = Record<'firstName' | 'lastName' | 'phone' | 'email', string | null> & {
  outcome: Outcome
}

export interface ImportSummary extends Record<Outcome | 'merged' | 'skipped', number> {
  /** Holds only the first few contacts. */
  contacts: Row[]
  warnings: string[]
}

const OUTCOMES: Record<Outcome, [Tone, string]> = {
  added: ['success', 'New'],
  updated: ['info', 'Adds missing details'],
  unchanged: ['neutral', 'Already a contact'],
}

const COLUMNS: Column<Row>[] = [
  { header: 'First name', cell: (row) => row.firstName ?? '–' },
  { header: 'Last name', cell: (row) => row.lastName ?? '–' },
  { header: 'Phone', cell: (row) => (row.phone ? formatPhone(row.phone) : '–') },
  { header: 'Email', cell: (row) => row.email ?? '–' },
  {
    header: 'Result',
    cell: ({ outcome }) => <Badge tone={OUTCOMES[outcome][0]}>{OUTCOMES[outcome][1]}</Badge>,
  },
]

function Warnings({ warnings }: Pick<ImportSummary, 'warnings'>): JSX.Element {
  const [shown, setShown] = useState(10)
  return (
    <Section title={`${formatCount(warnings.length, 'thing')} to check`}>
      <Card className="space-y-3">
        <ul className="space-y-1.5">
          {warnings.slice(0, shown).map((warning, index) => (
            <li key={index}>{warning}</li>
          ))}
        </ul>
        {warnings.length > shown && (
          <Button size="sm" onClick={() => setShown(shown * 10)}>
            Show more
          </Button>
        )}
      </Card>
    </Section>
  )
}

export function ImportPreview({ summary }: { summary: ImportSummary }): JSX.Element {
  const { added, updated, unchanged, merged, skipped, contacts, warnings } = summary
  const total = added + updated + unchanged
  return (
    <>
      <Stats>
        <Stat label="New" value={formatNumber(added)} />
        <Stat
          label="Already a contact"
          value={formatNumber(updated + unchanged)}
          hint={updated > 0 && `${formatNumber(updated)} with missing details to add`}
        />
        <Stat label="Duplicates merged" value={formatNumber(merged)} />
        <Stat label="Skipped" value={formatNumber(skipped)} />
      </Stats>
      {warnings.length > 0 && <Warnings warnings={warnings} />}
      {total > 0 && (
        <Section
          title="Contacts in the file"
          description={
            total > contacts.length && `The first ${contacts.length} of ${formatNumber(total)}.`
          }
        >
          <Table
            label="Contacts in the file"
            columns={COLUMNS}
            rows={contacts}
            rowKey={(_, index) => index}
          />
        </Section>
      )}
    </>
  )
}
