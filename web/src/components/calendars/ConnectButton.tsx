import type {
  BeginCalendarConnection,
  BeginCalendarConnectionVariables,
  CalendarService,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, type ButtonProps, useAction } from 'src/ui'

const BEGIN: TypedDocumentNode<BeginCalendarConnection, BeginCalendarConnectionVariables> = gql`
  mutation BeginCalendarConnection($service: CalendarService!) {
    beginCalendarConnection(service: $service)
  }
`

/** Leaves for the provider's consent page. */
export function ConnectButton({
  service,
  ...button
}: ButtonProps & { service: CalendarService }): JSX.Element {
  const begin = useAction(BEGIN, { refetch: false })

  async function connect(): Promise<void> {
    const data = await begin.run({ service })
    if (data) window.location.assign(data.beginCalendarConnection)
  }

  return <Button {...button} loading={begin.loading} onClick={connect} />
}
