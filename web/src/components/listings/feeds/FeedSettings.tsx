import { useState } from 'react'

import { Pencil } from 'lucide-react'
import type {
  DeleteFeed,
  DeleteFeedVariables,
  ResetFeedHostKey,
  ResetFeedHostKeyVariables,
  UpdateFeed,
  UpdateFeedVariables,
} from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { formatDateTime } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Button } from 'src/ui/Button'
import { Card, Facts, Section } from 'src/ui/Card'
import { ConfirmButton, Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

import { ChooseOfficesButton } from './ChooseOfficesButton'
import { ConnectionFields } from './ConnectionFields'
import { toFeedInput, type FeedValues } from './connectionValues'
import type { FeedProps } from './feed'

const UPDATE: TypedDocumentNode<UpdateFeed, UpdateFeedVariables> = gql`
  mutation UpdateFeed($id: String!, $input: UpdateFeedInput!) {
    updateFeed(id: $id, input: $input) {
      id
    }
  }
`

function EditFeedForm({ feed, onDone }: FeedProps & { onDone: () => void }): JSX.Element {
  const update = useAction(UPDATE, { success: 'Feed saved' })
  const { id, name, kind, connection, everyMinutes } = feed
  return (
    <Form<FeedValues>
      defaultValues={{
        ...connection,
        name,
        kind,
        everyMinutes: everyMinutes ?? 0,
        signIn: connection?.tokenUrl ? 'client' : 'token',
      }}
      onSubmit={(values) =>
        update
          .submit({ id, input: { ...toFeedInput(values), forgetSecrets: values.forgetSecrets } })
          .then(onDone)
      }
    >
      <TextField name="name" label="Name" required />
      <ConnectionFields stored={connection} everyMinutes={everyMinutes} />
      <DialogActions>
        <SubmitButton>Save feed</SubmitButton>
      </DialogActions>
    </Form>
  )
}

const DELETE: TypedDocumentNode<DeleteFeed, DeleteFeedVariables> = gql`
  mutation DeleteFeed($id: String!) {
    deleteFeed(id: $id)
  }
`

const RESET_HOST_KEY: TypedDocumentNode<ResetFeedHostKey, ResetFeedHostKeyVariables> = gql`
  mutation ResetFeedHostKey($id: String!) {
    forgetFeedHostKey(id: $id) {
      id
    }
  }
`

function describeOwnListings({ scope, ownOffices }: FeedProps['feed']): string {
  if (scope === 'undecided') return 'Not chosen yet'
  if (scope === 'all') return 'All of them'
  return ownOffices.map((name) => name || 'No office named').join(', ') || 'None'
}

export function FeedSettings({ feed }: FeedProps): JSX.Element {
  const { timeZone } = useMe()
  const [isEditing, setEditing] = useState(false)
  const remove = useAction(DELETE, { success: 'Feed deleted', refetch: false })
  const resetHostKey = useAction(RESET_HOST_KEY, { success: 'Connecting again' })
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
            URL: connection && <span className="break-all">{connection.url.split('?')[0]}</span>,
            'Next check':
              feed.everyMinutes &&
              (nextRunAt ? formatDateTime(nextRunAt, timeZone) : 'Paused until an import succeeds'),
            'Our listings': describeOwnListings(feed),
            'Host key': hostKey && <span className="break-all">{hostKey}</span>,
          }}
        />
        <div className="flex flex-wrap gap-2 border-t pt-4">
          <ChooseOfficesButton feed={feed} label="Choose offices" />
          {hostKey && (
            <ConfirmButton
              size="sm"
              title="Reset the host key?"
              message="Porchlight will trust the next key that the server presents. Do this only if your MLS confirms that it changed."
              confirmLabel="Reset key"
              onConfirm={() => resetHostKey.submit({ id })}
            >
              Reset host key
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
