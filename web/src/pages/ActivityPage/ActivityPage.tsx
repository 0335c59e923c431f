import { useState } from 'react'

import { navigate, routes } from '@redwoodjs/router'

import AuditLogCell from 'src/components/system/AuditLogCell'
import TraceCell from 'src/components/system/TraceCell'
import { useAgentOptions } from 'src/lib/useAgentOptions'
import { Notice, PageHeader, SearchInput, Select } from 'src/ui'

const REFERENCE = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/i

function ActivityPage({ reference }: { reference?: string }): JSX.Element {
  const [actorId, setActorId] = useState('')
  const [unreadable, setUnreadable] = useState(false)
  const people = [
    { value: '', label: 'Everyone' },
    ...useAgentOptions({ includeDeactivated: true }),
  ]

  // A whole error message or log line may be pasted.
  function search(text: string): void {
    const found = REFERENCE.exec(text.split('correlationId').pop() ?? '')?.[0]
    setUnreadable(Boolean(text) && !found)
    if (found) navigate(routes.activity({ reference: found }))
  }

  if (reference) {
    return (
      <>
        <PageHeader
          title="One request"
          back={{ to: routes.activity(), label: 'All activity' }}
          description={
            <>
              What followed from <span className="select-all break-all">{reference}</span>. The
              server’s log has more under the same reference.
            </>
          }
        />
        <TraceCell correlationId={reference} />
      </>
    )
  }
  return (
    <>
      <PageHeader title="Activity" description="Who changed what, newest first." />
      <div className="flex flex-wrap items-end justify-between gap-3">
        <SearchInput label="Paste a log reference" onSearch={search} />
        <Select
          label="Changed by"
          className="w-full sm:w-56"
          options={people}
          value={actorId}
          onChange={(event) => setActorId(event.target.value)}
        />
      </div>
      {unreadable && (
        <Notice>
          A reference, or correlation id, has 36 characters. It is shown with errors, under “Needs
          attention” and in the log.
        </Notice>
      )}
      <AuditLogCell actorId={actorId || undefined} />
    </>
  )
}

export default ActivityPage
