import type {
  BeginCalendarConnection,
  BeginCalendarConnectionVariables,
  CalendarService,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, type ButtonProps } from 'src/ui/Button'
import { useAction } from 'src/ui/useAction'

const BEGIN: TypedDocumentNode<BeginCalendarConnection, BeginCalendarConnectionVariables> = gql`
  mutation BeginCalendarConnection($service: CalendarService!) {
    beginCalendarConnection(service: $service)
  }
`

/** Sends the agent to the provider's OAuth page. */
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
