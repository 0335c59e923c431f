import { useState } from 'react'

import { Pencil } from 'lucide-react'
import type {
  DeleteFeed,
  DeleteFeedVariables,
  ForgetFeedHostKey,
  ForgetFeedHostKeyVariables,
} from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Button, Card, ConfirmButton, Dialog, Facts, Section, useAction } from 'src/ui'

import { ChooseOffices } from './ChooseOffices'
import { EditFeedForm } from './EditFeedForm'
import type { FeedProps } from './types'

const DELETE: TypedDocumentNode<DeleteFeed, DeleteFeedVariables> = gql`
  mutation DeleteFeed($id: String!) {
    deleteFeed(id: $id)
  }
`

const FORGET_KEY: TypedDocumentNode<ForgetFeedHostKey, ForgetFeedHostKeyVariables> = gql`
  mutation ForgetFeedHostKey($id: String!) {
    forgetFeedHostKey(id: $id) {
      id
    }
  }
`

function ownListings({ scope, ownOffices }: FeedProps['feed']): string {
  if (scope === 'undecided') return 'Not chosen yet'
  if (scope === 'all') return 'All of them'
  return ownOffices.map((name) => name || 'No office named').join(', ') || 'None'
}

export function FeedSettings({ feed }: FeedProps): JSX.Element {
  const { timeZone } = useMe()
  const [isEditing, setEditing] = useState(false)
  const remove = useAction(DELETE, { success: 'Feed deleted', refetch: false })
  const forgetKey = useAction(FORGET_KEY, { success: 'Connecting again' })
  const { id, nextRunAt, connection, hostKey } = feed

  return (
    <Section
      title="Settings"
      actions={
        <Button size="sm" icon={Pencil} onClick={() => setEditing(true)}>
          Edit
        </Button>
      }
    >
      <Card className="space-y-4">
        <Facts
          facts={{
            Address: connection && (
              <span className="break-all">{connection.url.split('?')[0]}</span>
            ),
            'Next check':
              feed.everyMinutes &&
              (nextRunAt ? formatDateTime(nextRunAt, timeZone) : 'Paused until a run succeeds'),
            'Our listings': ownListings(feed),
            'Host key': hostKey && <span className="break-all">{hostKey}</span>,
          }}
        />
        <div className="flex flex-wrap gap-2 border-t pt-4">
          <ChooseOffices feed={feed} label="Choose offices" />
          {hostKey && (
            <ConfirmButton
              size="sm"
              title="Forget the host key?"
              message="Whatever key the server shows next is trusted. Do this only if your MLS confirms that it changed."
              confirmLabel="Forget it"
              onConfirm={() => forgetKey.submit({ id })}
            >
              Forget host key
            </ConfirmButton>
          )}
          <ConfirmButton
            size="sm"
            variant="danger"
            title="Delete this feed?"
            message="Its listings, their public pages and the record of their posts are deleted. Published posts stay on the networks. Showings already booked stay, and booking closes."
            confirmLabel="Delete feed"
            onConfirm={() => remove.submit({ id }).then(() => navigate(routes.feeds()))}
          >
            Delete
          </ConfirmButton>
        </div>
      </Card>
      {isEditing && (
        <Dialog title="Edit feed" onClose={() => setEditing(false)}>
          <EditFeedForm feed={feed} onDone={() => setEditing(false)} />
        </Dialog>
      )}
    </Section>
  )
}
