import { Mail } from 'lucide-react'
import type {
  MailServerBehavior,
  SandboxMailQuery,
  SandboxMailQueryVariables,
  SetMailServerBehavior,
  SetMailServerBehaviorVariables,
} from 'types/graphql'

import type { CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { formatRelative } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { Select } from 'src/ui/controls'
import { List, ListRow } from 'src/ui/List'
import { EmptyState, FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

export const QUERY: TypedDocumentNode<SandboxMailQuery, SandboxMailQueryVariables> = gql`
  query SandboxMailQuery {
    sandboxMailbox {
      behavior
      mail {
        id
        to
        subject
        text
        receivedAt
      }
    }
  }
`

const SET_BEHAVIOR: TypedDocumentNode<SetMailServerBehavior, SetMailServerBehaviorVariables> = gql`
  mutation SetMailServerBehavior($behavior: MailServerBehavior!) {
    setMailServerBehavior(behavior: $behavior)
  }
`

const BEHAVIORS: { value: MailServerBehavior; label: string }[] = [
  { value: 'working', label: 'Works normally' },
  { value: 'busy', label: 'Is busy' },
  { value: 'hangs_up', label: 'Disconnects early' },
  { value: 'wrong_password', label: 'Rejects the password' },
  { value: 'unknown_address', label: 'Rejects every address' },
  { value: 'accepts_silently', label: 'Accepts mail, then disconnects' },
]

export const beforeQuery = (): PollOptions<SandboxMailQueryVariables> => poll({})
export const Loading = LoadingState
export const Failure = FailureState

/** Links only this site's URLs, because the rest of an email may have been written by a client. */
const linkify = (text: string): (string | JSX.Element)[] =>
  text.split(/(https?:\/\/\S*[\w/-])/).map((part, index) =>
    part.startsWith(`${location.origin}/`) ? (
      <a key={index} href={part} className="link underline">
        {part}
      </a>
    ) : (
      part
    )
  )

export function Success({
  sandboxMailbox: { behavior, mail },
}: CellSuccessProps<SandboxMailQuery, SandboxMailQueryVariables>): JSX.Element {
  const { isAdmin } = useMe()
  const set = useAction(SET_BEHAVIOR)
  return (
    <>
      <Select
        label="The mail server"
        className="sm:max-w-xs"
        options={BEHAVIORS}
        value={behavior}
        disabled={!isAdmin}
        onChange={({ target }) => set.run({ behavior: target.value as MailServerBehavior })}
      />
      {mail.length === 0 ? (
        <EmptyState icon={Mail} title="No mail yet">
          Password resets, alerts, seller reports and texts that could not be delivered arrive here.
        </EmptyState>
      ) : (
        <List>
          {mail.map(({ id, to, subject, text, receivedAt }) => (
            <ListRow
              key={id}
              title={subject}
              subtitle={`To ${to.join(', ')} · ${formatRelative(receivedAt)}`}
            >
              <p className="my-1.5 whitespace-pre-wrap">{linkify(text)}</p>
            </ListRow>
          ))}
        </List>
      )}
    </>
  )
}
