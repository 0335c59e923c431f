import { useState } from 'react'

import { Plus } from 'lucide-react'

import { routes } from '@redwoodjs/router'

import { EmbedButton } from 'src/components/properties/EmbedButton'
import PropertiesCell from 'src/components/properties/PropertiesCell'
import { PlanTourLink } from 'src/components/showings/tours/PlanTourLink'
import { useMe } from 'src/lib/useMe'
import { LinkButton } from 'src/ui/Button'
import { PageHeader } from 'src/ui/PageHeader'
import { SearchInput } from 'src/ui/SearchInput'

function PropertiesPage(): JSX.Element {
  const [search, setSearch] = useState('')
  const { id } = useMe()
  return (
    <>
      <PageHeader
        title="Properties"
        description="Each has its own hours and booking link."
        actions={
          <>
            <EmbedButton label="Your public page" url={location.origin + routes.agent({ id })} />
            <PlanTourLink />
            <LinkButton variant="primary" icon={Plus} to={routes.newProperty()}>
              Add property
            </LinkButton>
          </>
        }
      />
      <div className="space-y-3">
        <SearchInput label="Search by address" onSearch={setSearch} />
        <PropertiesCell search={search} />
      </div>
    </>
  )
}

export default PropertiesPage
