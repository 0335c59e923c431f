import type {
  ResolveThreadPause,
  ResolveThreadPauseVariables,
  TextingBar,
  UnflagThreadNumber,
  UnflagThreadNumberVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button } from 'src/ui/Button'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

const RESOLVE_PAUSE: TypedDocumentNode<ResolveThreadPause, ResolveThreadPauseVariables> = gql`
  mutation ResolveThreadPause($id: String!, $optOut: Boolean!) {
    settleThreadPause(id: $id, optOut: $optOut) {
      id
    }
  }
`

const UNFLAG: TypedDocumentNode<UnflagThreadNumber, UnflagThreadNumberVariables> = gql`
  mutation UnflagThreadNumber($id: String!) {
    unflagThreadNumber(id: $id) {
      id
    }
  }
`

/** Explains why this person cannot be texted, and offers a fix if there is one. */
export function TextBlockNotice({
  threadId: id,
  kind,
  reason,
}: TextingBar & { threadId: string }): JSX.Element {
  const resolvePause = useAction(RESOLVE_PAUSE)
  const unflag = useAction(UNFLAG)

  if (kind === 'opted_out') {
    return (
      <Notice tone="warning" title="Opted out">
        Nobody can text them until they text START themselves.
      </Notice>
    )
  }
  if (kind === 'paused') {
    const buttons = (
      <div className="flex gap-2">
        <Button size="sm" onClick={() => resolvePause.run({ id, optOut: true })}>
          Opt them out
        </Button>
        <Button size="sm" onClick={() => resolvePause.run({ id, optOut: false })}>
          Keep texting
        </Button>
      </div>
    )
    return (
      <Notice tone="warning" action={buttons}>
        {reason}
      </Notice>
    )
  }
  const unflagButton = kind === 'flagged' && (
    <Button size="sm" onClick={() => unflag.run({ id })}>
      The number works
    </Button>
  )
  return <Notice action={unflagButton}>{reason} They get no automatic texts.</Notice>
}
