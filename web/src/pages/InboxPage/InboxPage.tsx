import { useState } from 'react'

import { SquarePen } from 'lucide-react'
import type { InboxView } from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'

import { ConversationWith, NewConversation } from 'src/components/messaging/NewConversation'
import SenderNoticeCell from 'src/components/messaging/SenderNoticeCell'
import ThreadsCell from 'src/components/messaging/ThreadsCell'
import { useMe } from 'src/lib/useMe'
import { Button, PageHeader, SearchInput, Tabs } from 'src/ui'

const VIEWS: { value: InboxView; label: string }[] = [
  { value: 'mine', label: 'Inbox' },
  { value: 'unread', label: 'Unread' },
  { value: 'shared', label: 'Shared' },
  { value: 'all', label: 'All agents' },
]

interface InboxPageProps {
  to?: string
  contactId?: string
  view?: string
}

function InboxPage({ to, contactId, view: asked }: InboxPageProps): JSX.Element {
  const { isAdmin } = useMe()
  const [search, setSearch] = useState('')
  const [writing, setWriting] = useState(false)
  const views = VIEWS.filter(({ value }) => isAdmin || value !== 'all')
  const view = views.find(({ value }) => value === asked)?.value ?? 'mine'
  // A plus that was not escaped arrives as a space.
  if (to) return <ConversationWith phone={to.replace(/^ /, '+')} contactId={contactId} />

  return (
    <>
      <PageHeader
        title="Inbox"
        actions={
          <Button variant="primary" icon={SquarePen} onClick={() => setWriting(true)}>
            New text
          </Button>
        }
      />
      <SenderNoticeCell />
      <div className="flex flex-wrap items-center justify-between gap-3">
        <Tabs
          label="Conversations to show"
          tabs={views}
          value={view}
          onChange={(value) => navigate(routes.inbox({ view: value }), { replace: true })}
        />
        <SearchInput label="Search by name or number" defaultValue={search} onSearch={setSearch} />
      </div>
      <ThreadsCell view={view} search={search} />
      {writing && <NewConversation onClose={() => setWriting(false)} />}
    </>
  )
}

export default InboxPage
