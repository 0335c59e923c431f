import type * as Types from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, type ButtonProps, useAction } from 'src/ui'

const START: TypedDocumentNode<Types.StartSocialConnection, Types.StartSocialConnectionVariables> =
  gql`
    mutation StartSocialConnection($network: SocialNetwork!) {
      startSocialConnection(network: $network)
    }
  `

export function ConnectButton({
  network,
  ...button
}: ButtonProps & { network: Types.SocialNetwork }): JSX.Element {
  const start = useAction(START, { refetch: false })

  async function goToConsent(): Promise<void> {
    const started = await start.run({ network })
    if (started) window.location.assign(started.startSocialConnection)
  }

  return <Button size="sm" loading={start.loading} onClick={goToConsent} {...button} />
}
