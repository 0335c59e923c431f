import { useState } from 'react'

import { navigate, routes } from '@redwoodjs/router'

import AuditLogCell from 'src/components/operations/AuditLogCell'
import TraceCell from 'src/components/operations/TraceCell'
import { useAgentOptions } from 'src/lib/useAgentOptions'
import { Select } from 'src/ui/controls'
import { Notice } from 'src/ui/Notice'
import { PageHeader } from 'src/ui/PageHeader'
import { SearchInput } from 'src/ui/SearchInput'

const REQUEST_ID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/i

function ActivityPage({ reference }: { reference?: string }): JSX.Element {
  const [actorId, setActorId] = useState('')
  const [isInvalid, setInvalid] = useState(false)
  const people = [
    { value: '', label: 'Everyone' },
    ...useAgentOptions({ includeDeactivated: true }),
  ]

  // Extracts the request ID, because a whole error message or log line may be pasted.
  function search(text: string): void {
    const found = REQUEST_ID.exec(text.split('correlationId').pop() ?? '')?.[0]
    setInvalid(Boolean(text) && !found)
    if (found) navigate(routes.activity({ reference: found }))
  }

  if (reference) {
    return (
      <>
        <PageHeader
          title="Request details"
          back={{ to: routes.activity(), label: 'All activity' }}
          description={
            <>
              Everything caused by request <span className="select-all break-all">{reference}</span>
              . The server’s log has more under the same ID.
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
        <SearchInput label="Paste a request ID" onSearch={search} />
        <Select
          label="Changed by"
          className="w-full sm:w-56"
          options={people}
          value={actorId}
          onChange={(event) => setActorId(event.target.value)}
        />
      </div>
      {isInvalid && (
        <Notice>
          A request ID has 36 characters. It is shown with errors, under “Needs attention” and in
          the log.
        </Notice>
      )}
      <AuditLogCell actorId={actorId || undefined} />
    </>
  )
}

export default ActivityPage
