import type { DecideHeldFeedRun, DecideHeldFeedRunVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, Notice, useAction } from 'src/ui'

import { ChooseOffices } from './ChooseOffices'
import type { FeedProps } from './types'

const DECIDE: TypedDocumentNode<DecideHeldFeedRun, DecideHeldFeedRunVariables> = gql`
  mutation DecideHeldFeedRun($runId: String!, $accept: Boolean!) {
    decideHeldFeedRun(runId: $runId, accept: $accept)
  }
`

export function FeedNotices({ feed }: FeedProps): JSX.Element {
  const decide = useAction(DECIDE)
  const {
    heldRun,
    runs: [latest],
  } = feed
  return (
    <>
      {latest?.state === 'failed' && (
        <Notice tone="danger" title="The last import failed">
          {latest.reason}
        </Notice>
      )}
      {heldRun && (
        <Notice
          tone="warning"
          title="An import is held"
          action={
            <div className="flex flex-wrap gap-2">
              <Button size="sm" onClick={() => decide.run({ runId: heldRun.id, accept: false })}>
                Keep my listings
              </Button>
              <Button size="sm" onClick={() => decide.run({ runId: heldRun.id, accept: true })}>
                Accept it
              </Button>
            </div>
          }
        >
          {heldRun.reason} Nothing was changed. Accepting takes the missing listings off the market
          here.
        </Notice>
      )}
      {feed.scope === 'undecided' && feed.importedAt && (
        <Notice
          tone="warning"
          title="Whose listings are these?"
          action={<ChooseOffices feed={feed} label="Choose" />}
        >
          Only your brokerage&apos;s own listings are posted and made bookable, and this feed does
          not name your brokerage.
        </Notice>
      )}
    </>
  )
}
