import { useState } from 'react'

import { SquarePen } from 'lucide-react'
import type { InboxView } from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'

import { RedirectToThread, NewConversation } from 'src/components/texting/inbox/NewConversation'
import ThreadsCell from 'src/components/texting/inbox/ThreadsCell'
import SenderNoticeCell from 'src/components/texting/SenderNoticeCell'
import { useMe } from 'src/lib/useMe'
import { Button } from 'src/ui/Button'
import { PageHeader } from 'src/ui/PageHeader'
import { SearchInput } from 'src/ui/SearchInput'
import { Tabs } from 'src/ui/Tabs'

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

function InboxPage({ to, contactId, view: viewParam }: InboxPageProps): JSX.Element {
  const { isAdmin } = useMe()
  const [search, setSearch] = useState('')
  const [writing, setWriting] = useState(false)
  const views = VIEWS.filter(({ value }) => isAdmin || value !== 'all')
  const view = views.find(({ value }) => value === viewParam)?.value ?? 'mine'
  // An unescaped plus sign in the URL arrives as a space.
  if (to) return <RedirectToThread phone={to.replace(/^ /, '+')} contactId={contactId} />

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
