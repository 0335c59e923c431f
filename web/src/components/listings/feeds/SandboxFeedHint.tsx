import { Download } from 'lucide-react'
import type { FeedKind, SimulatedFeedsQuery } from 'types/graphql'

import { useFormContext } from '@redwoodjs/forms'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { useInstallation } from 'src/lib/useInstallation'
import { Button, LinkButton } from 'src/ui/Button'
import { Notice } from 'src/ui/Notice'

import type { FeedValues } from './connectionValues'

const QUERY: TypedDocumentNode<SimulatedFeedsQuery> = gql`
  query SimulatedFeedsQuery {
    simulatedFeeds {
      kind
      url
      token
      username
      password
    }
  }
`

export function SandboxFeedHint({ kind }: { kind: FeedKind }): JSX.Element | null {
  const { reset, getValues } = useFormContext<FeedValues>()
  const feeds = useQuery(QUERY, { skip: !useInstallation().sandbox }).data?.simulatedFeeds
  if (!feeds?.length) return null

  if (kind === 'upload') {
    const download = (
      <LinkButton size="sm" icon={Download} href="/feeds/sample.csv">
        Sample file
      </LinkButton>
    )
    return (
      <Notice action={download}>
        The sandbox fetches no photos from the internet. The sample file’s photos do work.
      </Notice>
    )
  }
  const simulated = feeds.find((feed) => feed.kind === kind)
  const fill = (): void => reset({ ...getValues(), ...simulated, signIn: 'token' })
  return (
    <Notice
      action={
        simulated && (
          <Button size="sm" onClick={fill}>
            Use the simulated one
          </Button>
        )
      }
    >
      The sandbox reaches only servers on this machine.
    </Notice>
  )
}
