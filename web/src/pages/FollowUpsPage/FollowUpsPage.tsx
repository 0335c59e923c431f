import { useState } from 'react'

import { SlidersHorizontal } from 'lucide-react'
import type { FollowUpView } from 'types/graphql'

import { routes } from '@redwoodjs/router'

import FollowUpsCell from 'src/components/followUps/FollowUpsCell'
import FollowUpStatsCell from 'src/components/followUps/FollowUpStatsCell'
import { LinkButton } from 'src/ui/Button'
import { PageHeader } from 'src/ui/PageHeader'
import { Tabs } from 'src/ui/Tabs'

const VIEWS = [
  { value: 'coming', label: 'Upcoming' },
  { value: 'sent', label: 'Sent' },
  { value: 'skipped', label: 'Skipped' },
  { value: 'other', label: 'Other events' },
] as const

function FollowUpsPage(): JSX.Element {
  const [view, setView] = useState<FollowUpView>('coming')
  return (
    <>
      <PageHeader
        title="Follow-ups"
        description="A personal text after each meeting with a client."
        actions={
          <LinkButton icon={SlidersHorizontal} to={routes.followUpRules()}>
            Rules
          </LinkButton>
        }
      />
      <FollowUpStatsCell />
      <div className="space-y-3">
        <Tabs label="Which follow-ups" tabs={VIEWS} value={view} onChange={setView} />
        <FollowUpsCell key={view} view={view} />
      </div>
    </>
  )
}

export default FollowUpsPage
