import { Columns3, RefreshCw } from 'lucide-react'
import type { RunFeedNow, RunFeedNowVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, LinkButton, useAction } from 'src/ui'

import type { FeedProps } from './types'

const RUN: TypedDocumentNode<RunFeedNow, RunFeedNowVariables> = gql`
  mutation RunFeedNow($id: String!) {
    runFeedNow(id: $id) {
      id
    }
  }
`

export function FeedActions({ feed: { id, kind, runs } }: FeedProps): JSX.Element {
  const runNow = useAction(RUN)
  const isBusy = runs.some(({ state }) => state === 'queued' || state === 'running')
  return (
    <>
      <LinkButton to={routes.feedMapping({ id })} icon={Columns3}>
        Check columns
      </LinkButton>
      {kind !== 'upload' && (
        <Button
          variant="primary"
          icon={RefreshCw}
          loading={runNow.loading || isBusy}
          onClick={() => runNow.run({ id })}
        >
          Run now
        </Button>
      )}
    </>
  )
}
