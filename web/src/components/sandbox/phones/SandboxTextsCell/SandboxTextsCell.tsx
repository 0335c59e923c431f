import type {
  SandboxPhotoQuery,
  SandboxPhotoQueryVariables,
  SandboxTextsQuery,
  SandboxTextsQueryVariables,
} from 'types/graphql'

import { type CellSuccessProps, type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { Bubble } from 'src/components/texting/inbox/Bubble'
import { formatPhone, formatRelative } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { FailureState } from 'src/ui/states'

export const QUERY: TypedDocumentNode<SandboxTextsQuery, SandboxTextsQueryVariables> = gql`
  query SandboxTextsQuery($phone: String!) {
    sandboxTexts(phone: $phone) {
      sid
      outgoing
      ourNumber
      body
      photoSids
      at
    }
  }
`

const PHOTO: TypedDocumentNode<SandboxPhotoQuery, SandboxPhotoQueryVariables> = gql`
  query SandboxPhotoQuery($sid: String!) {
    sandboxPhoto(sid: $sid)
  }
`

export const beforeQuery = (
  variables: SandboxTextsQueryVariables
): PollOptions<SandboxTextsQueryVariables> => poll(variables, 2)

export const Loading = (): JSX.Element => <p className="m-auto text-muted">Loading…</p>

export const Failure = FailureState

export const Empty = (): JSX.Element => (
  <p className="m-auto text-muted">Nothing on this phone yet.</p>
)

function Photo({ sid }: { sid: string }): JSX.Element | null {
  const source = useQuery(PHOTO, { variables: { sid } }).data?.sandboxPhoto
  return source ? <img src={source} alt="Attachment" className="my-1 max-h-48 rounded-lg" /> : null
}

/** Turns URLs into links, as a real phone does. */
const linkify = (body: string): (string | JSX.Element)[] =>
  body.split(/(https?:\/\/\S*[\w/])/).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <a key={index} href={part} target="_blank" rel="noreferrer" className="underline">
        {part}
      </a>
    )
  )

export const Success = ({
  sandboxTexts,
}: CellSuccessProps<SandboxTextsQuery, SandboxTextsQueryVariables>): JSX.Element => (
  <>
    {[...sandboxTexts].reverse().map(({ sid, outgoing, ourNumber, body, photoSids, at }) => (
      <Bubble
        key={sid}
        variant={outgoing ? 'own' : 'theirs'}
        caption={`${outgoing ? 'To' : 'From'} ${formatPhone(ourNumber)} · ${formatRelative(at)}`}
      >
        {photoSids.map((photo) => (
          <Photo key={photo} sid={photo} />
        ))}
        {linkify(body)}
      </Bubble>
    ))}
  </>
)
