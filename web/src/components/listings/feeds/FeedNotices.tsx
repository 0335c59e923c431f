import type { ReviewFeedRun, ReviewFeedRunVariables } from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button } from 'src/ui/Button'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

import { ChooseOfficesButton } from './ChooseOfficesButton'
import type { FeedProps } from './feed'

const DECIDE: TypedDocumentNode<ReviewFeedRun, ReviewFeedRunVariables> = gql`
  mutation ReviewFeedRun($runId: String!, $accept: Boolean!) {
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
          title="An import needs review"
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
          action={<ChooseOfficesButton feed={feed} label="Choose" />}
        >
          Only your brokerage&apos;s own listings are posted and made bookable, and this feed does
          not name your brokerage.
        </Notice>
      )}
    </>
  )
}
