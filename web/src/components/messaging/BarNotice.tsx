import type {
  SettleThreadPause,
  SettleThreadPauseVariables,
  TextingBar,
  UnflagThreadNumber,
  UnflagThreadNumberVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, Notice, useAction } from 'src/ui'

const SETTLE: TypedDocumentNode<SettleThreadPause, SettleThreadPauseVariables> = gql`
  mutation SettleThreadPause($id: String!, $optOut: Boolean!) {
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

/** Says why texts are not going to this person, with the way out if there is one. */
export function BarNotice({
  threadId: id,
  kind,
  reason,
}: TextingBar & { threadId: string }): JSX.Element {
  const settle = useAction(SETTLE)
  const unflag = useAction(UNFLAG)

  if (kind === 'opted_out') {
    return (
      <Notice tone="warning" title="Opted out">
        Nobody can text them until they text START themselves.
      </Notice>
    )
  }
  if (kind === 'paused') {
    const answers = (
      <div className="flex gap-2">
        <Button size="sm" onClick={() => settle.run({ id, optOut: true })}>
          Opt them out
        </Button>
        <Button size="sm" onClick={() => settle.run({ id, optOut: false })}>
          Keep texting
        </Button>
      </div>
    )
    return (
      <Notice tone="warning" action={answers}>
        {reason}
      </Notice>
    )
  }
  const mend = kind === 'flagged' && (
    <Button size="sm" onClick={() => unflag.run({ id })}>
      The number works
    </Button>
  )
  return <Notice action={mend}>{reason} They get no automatic texts.</Notice>
}
