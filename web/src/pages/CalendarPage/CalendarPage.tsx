import { lazy, Suspense, useState } from 'react'

import { BookForClient } from 'src/components/showings/BookForClient'
import { PlanTourLink } from 'src/components/showings/tours/PlanTourLink'
import { formatZone } from 'src/lib/format'
import { useAgentOptions } from 'src/lib/useAgentOptions'
import { useMe } from 'src/lib/useMe'
import { Select } from 'src/ui/controls'
import { PageHeader } from 'src/ui/PageHeader'
import { LoadingState } from 'src/ui/states'

const KINDS = {
  Confirmed: 'border-l-[3px] border-accent-500 bg-accent-100',
  Requested: 'border border-dashed border-accent-600',
  'Completed or no-show': 'border-l-[3px] border-stone-400 bg-stone-200',
  'Busy in a connected calendar': 'bg-busy',
}

const Legend = (): JSX.Element => (
  <ul className="!mt-3 flex flex-wrap gap-x-5 gap-y-1.5 text-xs text-muted">
    {Object.entries(KINDS).map(([label, className]) => (
      <li key={label} className="flex items-center gap-1.5">
        <span className={`h-3.5 w-5 rounded ${className}`} />
        {label}
      </li>
    ))}
  </ul>
)

const AgendaCalendar = lazy(() => import('src/components/showings/agenda/AgendaCalendar'))

function CalendarPage({ day }: { day?: string }): JSX.Element {
  const me = useMe()
  const agents = useAgentOptions()
  const [agentId, setAgentId] = useState(me.id)
  const validDay = /^\d{4}-\d\d-\d\d$/.test(day ?? '') && Date.parse(day ?? '') ? day : undefined
  return (
    <>
      <PageHeader
        title="Calendar"
        description={`Times are in ${formatZone(me.timeZone)}.`}
        actions={
          <>
            {agents.length > 1 && (
              <Select
                hideLabel
                label="Agent"
                className="w-full max-sm:order-last sm:w-40"
                options={agents}
                value={agentId}
                onChange={({ target }) => setAgentId(target.value)}
              />
            )}
            <PlanTourLink />
            <BookForClient />
          </>
        }
      />
      <Suspense fallback={<LoadingState />}>
        <AgendaCalendar agentId={agentId} zone={me.timeZone} day={validDay} />
      </Suspense>
      <Legend />
    </>
  )
}

export default CalendarPage
