import { useState } from 'react'

import { formatNumber, formatPhone, plural } from 'src/lib/format'
import { Badge, Button, Card, type Column, Section, Stat, Stats, Table, type Tone } from 'src/ui'

type Outcome = 'added' | 'updated' | 'unchanged'
type Row = Record<'firstName' | 'lastName' | 'phone' | 'email', string | null> & {
  outcome: Outcome
}

export interface ImportSummary extends Record<Outcome | 'merged' | 'skipped', number> {
  /** Only the first few. */
  contacts: Row[]
  warnings: string[]
}

const OUTCOMES: Record<Outcome, [Tone, string]> = {
  added: ['success', 'New'],
  updated: ['info', 'Fills in blanks'],
  unchanged: ['neutral', 'Already here'],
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
    <Section title={`${plural(warnings.length, 'thing')} to check`}>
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
          label="Already here"
          value={formatNumber(updated + unchanged)}
          hint={updated > 0 && `${formatNumber(updated)} with blanks to fill in`}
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
