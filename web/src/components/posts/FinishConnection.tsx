import { useEffect, useRef, useState } from 'react'

import type * as Types from 'types/graphql'

import { navigate, routes, useParams } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'
import { toast } from '@redwoodjs/web/toast'

import { describeError } from 'src/lib/errors'
import { Button, Dialog, List, ListRow, Notice, useAction } from 'src/ui'

const FINISH: TypedDocumentNode<
  Types.FinishSocialConnection,
  Types.FinishSocialConnectionVariables
> = gql`
  mutation FinishSocialConnection($code: String!, $state: String!) {
    finishSocialConnection(code: $code, state: $state) {
      offerId
      connected {
        id
        name
      }
      choices {
        externalId
        name
      }
    }
  }
`
const CHOOSE: TypedDocumentNode<Types.ChooseSocialPage, Types.ChooseSocialPageVariables> = gql`
  mutation ChooseSocialPage($offerId: String!, $externalId: String!) {
    chooseSocialPage(offerId: $offerId, externalId: $externalId) {
      id
    }
  }
`

type Connection = Types.FinishSocialConnection['finishSocialConnection']

/** Takes over when a network's consent page sends the person back. */
export function FinishConnection(): JSX.Element | null {
  const { code, state, error } = useParams()
  const [problem, setProblem] = useState<string>()
  const [offer, setOffer] = useState<Connection>()
  const finish = useAction(FINISH)
  const choose = useAction(CHOOSE, { success: 'Connected' })
  const handled = useRef(false)

  useEffect(() => {
    if (handled.current || !(code || error)) return
    handled.current = true
    // A code works once, so reloading must not send it again.
    navigate(routes.socialSettings(), { replace: true })
    if (error) return setProblem('Nothing was connected, because permission was not given.')
    finish.submit({ code, state: state ?? '' }).then(
      ({ finishSocialConnection: connection }) => {
        connection.connected.forEach(({ name }) => toast.success(`${name} is connected`))
        setOffer(connection)
      },
      (refusal) => {
        const { reason, message } = describeError(refusal)
        setProblem(reason ?? message)
      }
    )
  }, [code, state, error, finish])

  if (problem) return <Notice tone="danger">{problem}</Notice>
  if (finish.loading) return <Notice>Connecting…</Notice>
  if (!offer?.offerId) return null
  const { offerId, choices, connected } = offer
  const close = (): void => setOffer(undefined)
  return (
    <Dialog
      title={connected.length > 0 ? 'Add another Page?' : 'Choose where to post'}
      onClose={close}
    >
      <List>
        {choices.map(({ externalId, name }) => (
          <ListRow
            key={externalId}
            title={name}
            actions={
              <Button
                size="sm"
                aria-label={`Choose ${name}`}
                disabled={choose.loading}
                onClick={async () => (await choose.run({ offerId, externalId })) && close()}
              >
                Choose
              </Button>
            }
          />
        ))}
      </List>
    </Dialog>
  )
}
