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
import { live, type LiveQuery } from 'src/lib/live'
import { useMe } from 'src/lib/useMe'
import { EmptyState, FailureState, List, ListRow, LoadingState, Select, useAction } from 'src/ui'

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
  { value: 'hangs_up', label: 'Hangs up early' },
  { value: 'wrong_password', label: 'Refuses the password' },
  { value: 'unknown_address', label: 'Refuses every address' },
  { value: 'accepts_silently', label: 'Takes mail, then hangs up' },
]

export const beforeQuery = (): LiveQuery<SandboxMailQueryVariables> => live({})
export const Loading = LoadingState
export const Failure = FailureState

/** Only our own addresses become links: the rest of a mail may be a client's words. */
const withLinks = (text: string): (string | JSX.Element)[] =>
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
          Invitations, password resets and texts that could not be delivered arrive here.
        </EmptyState>
      ) : (
        <List>
          {mail.map(({ id, to, subject, text, receivedAt }) => (
            <ListRow
              key={id}
              title={subject}
              subtitle={`To ${to.join(', ')} · ${formatRelative(receivedAt)}`}
            >
              <p className="my-1.5 whitespace-pre-wrap">{withLinks(text)}</p>
            </ListRow>
          ))}
        </List>
      )}
    </>
  )
}
