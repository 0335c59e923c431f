import { useEffect, useRef, useState } from 'react'

import type * as Types from 'types/graphql'

import { navigate, routes, useParams } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'
import { toast } from '@redwoodjs/web/toast'

import { getErrorReason } from 'src/lib/errors'
import { Button } from 'src/ui/Button'
import { Dialog } from 'src/ui/Dialog'
import { List, ListRow } from 'src/ui/List'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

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

/** Finishes a connection when the network's OAuth page redirects back here. */
export function SocialOAuthCallback(): JSX.Element | null {
  const { code, state, error } = useParams()
  const [errorMessage, setErrorMessage] = useState<string>()
  const [offer, setOffer] = useState<Connection>()
  const finish = useAction(FINISH)
  const choose = useAction(CHOOSE, { success: 'Connected' })
  const handled = useRef(false)

  useEffect(() => {
    if (handled.current || !(code || error)) return
    handled.current = true
    // Removes the code from the URL, because it works only once and a reload would resend it.
    navigate(routes.socialSettings(), { replace: true })
    if (error) return setErrorMessage('Nothing was connected, because permission was not given.')
    finish.submit({ code, state: state ?? '' }).then(
      ({ finishSocialConnection: connection }) => {
        connection.connected.forEach(({ name }) => toast.success(`${name} is connected`))
        setOffer(connection)
      },
      (cause) => setErrorMessage(getErrorReason(cause))
    )
  }, [code, state, error, finish])

  if (errorMessage) return <Notice tone="danger">{errorMessage}</Notice>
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
