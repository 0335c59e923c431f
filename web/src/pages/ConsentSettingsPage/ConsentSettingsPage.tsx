import { useState } from 'react'

import { Download } from 'lucide-react'
import type { ConsentChange } from 'types/graphql'

import { useParams } from '@redwoodjs/router'

import ConsentHistoryCell from 'src/components/contacts/consent/ConsentHistoryCell'
import { SuppressionForm } from 'src/components/contacts/consent/SuppressionForm'
import SuppressionsCell from 'src/components/contacts/consent/SuppressionsCell'
import { LinkButton } from 'src/ui/Button'
import { Section } from 'src/ui/Card'
import { PageHeader } from 'src/ui/PageHeader'
import { SearchInput } from 'src/ui/SearchInput'
import { Tabs } from 'src/ui/Tabs'

const CHANGES: { value: ConsentChange | null; label: string }[] = [
  { value: null, label: 'All' },
  { value: 'granted', label: 'Agreed' },
  { value: 'opted_out', label: 'Opted out' },
]

export default function ConsentSettingsPage(): JSX.Element {
  const linked = useParams().change
  const [change, setChange] = useState(CHANGES.find(({ value }) => value === linked)?.value ?? null)
  const [search, setSearch] = useState('')
  return (
    <>
      <PageHeader
        title="Consent"
        description="Opt-outs and the suppression list apply to every agent."
      />
      <Section
        title="Suppression list"
        description="These people get no automatic texts. You can still text them yourself."
      >
        <SuppressionForm />
        <SuppressionsCell />
      </Section>
      <Section
        title="Consent history"
        actions={
          <LinkButton icon={Download} href="/exports/consent-history.csv" download>
            Export all
          </LinkButton>
        }
      >
        <div className="flex flex-wrap items-center justify-between gap-3">
          <SearchInput label="Search by phone number" onSearch={setSearch} />
          <Tabs label="Kind of change" tabs={CHANGES} value={change} onChange={setChange} />
        </div>
        <ConsentHistoryCell search={search} change={change} />
      </Section>
    </>
  )
}
