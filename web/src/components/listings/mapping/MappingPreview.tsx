import { useState } from 'react'

import { formatMoney, formatNumber } from 'src/lib/format'
import { Button } from 'src/ui/Button'
import { Section } from 'src/ui/Card'
import { type Column, Table } from 'src/ui/Table'

import { type Mapping, STATUS_LABELS } from './mapping'

type Listing = Mapping['preview'][number]

const SHOWN_AT_FIRST = 3
const BLANK = '–'

const formatSize = ({ bedrooms, bathrooms, livingArea }: Listing): string =>
  [
    typeof bedrooms === 'number' && `${bedrooms}\u00a0bd`,
    typeof bathrooms === 'number' && `${bathrooms}\u00a0ba`,
    livingArea && `${formatNumber(livingArea)}\u00a0sq\u00a0ft`,
  ]
    .filter(Boolean)
    .join(' · ')

const Address = ({ streetAddress, city, state, postalCode, problems }: Listing): JSX.Element => (
  <>
    <p className="font-medium">{streetAddress ?? BLANK}</p>
    <p className="text-muted">
      {[city, [state, postalCode].join(' ').trim()].filter(Boolean).join(', ')}
    </p>
    {problems.length > 0 && <p className="text-xs text-amber-800">{problems.join(' ')}</p>}
  </>
)

const COLUMNS: Column<Listing>[] = [
  { header: 'Address', cell: Address },
  { header: 'MLS number', cell: ({ mlsId }) => mlsId ?? BLANK },
  { header: 'Status', cell: ({ status }) => STATUS_LABELS[status ?? ''] ?? BLANK },
  {
    header: 'Price',
    align: 'right',
    cell: ({ price, offer }) =>
      price ? formatMoney(price) + (offer === 'rental' ? '/mo' : '') : BLANK,
  },
  { header: 'Size', cell: (listing) => formatSize(listing) || BLANK },
  { header: 'Photos', align: 'right', cell: ({ photoCount }) => photoCount },
  {
    header: 'Remarks',
    cell: ({ remarks }) => <p className="line-clamp-2 max-w-64 text-muted">{remarks ?? BLANK}</p>,
  },
]

export function MappingPreview({ listings }: { listings: Listing[] }): JSX.Element {
  const [showsAll, setShowsAll] = useState(false)
  const toggle = listings.length > SHOWN_AT_FIRST && (
    <Button size="sm" onClick={() => setShowsAll(!showsAll)}>
      {showsAll ? 'Show fewer' : `Show ${listings.length}`}
    </Button>
  )
  return (
    <Section title="Preview" description="The first listings, with your changes." actions={toggle}>
      <Table
        label="Preview"
        columns={COLUMNS}
        rows={showsAll ? listings : listings.slice(0, SHOWN_AT_FIRST)}
        rowKey={({ position }) => position}
      />
    </Section>
  )
}
