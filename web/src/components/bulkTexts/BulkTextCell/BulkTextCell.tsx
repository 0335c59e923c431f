import { CircleStop } from 'lucide-react'
import type {
  BulkTextQuery,
  BulkTextQueryVariables,
  StopBulkText,
  StopBulkTextVariables,
} from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellFailureProps, CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { TextBubble } from 'src/components/texting/templates/TextPreview'
import { formatDateTime, formatMoney, formatNumber, formatCount } from 'src/lib/format'
import { poll, type PollOptions } from 'src/lib/poll'
import { useMe } from 'src/lib/useMe'
import { LinkButton } from 'src/ui/Button'
import { Card, Stat, Stats } from 'src/ui/Card'
import { ConfirmButton } from 'src/ui/Dialog'
import { PageHeader } from 'src/ui/PageHeader'
import { ProgressBar } from 'src/ui/ProgressBar'
import { FailureState, LoadingState } from 'src/ui/states'
import { useAction } from 'src/ui/useAction'

import { BulkStatusBadge } from '../BulkStatusBadge'
import { SkippedList } from '../SkippedList'

export const QUERY: TypedDocumentNode<BulkTextQuery, BulkTextQueryVariables> = gql`
  query BulkTextQuery($id: String!) {
    bulkText(id: $id) {
      id
      wording
      subject
      sendAt
      progress {
        status
        total
        waiting
        waitingFor
        sent
        delivered
        failed
        withdrawn
        cost
      }
      skipped {
        reason
        count
        names
      }
    }
  }
`

const STOP: TypedDocumentNode<StopBulkText, StopBulkTextVariables> = gql`
  mutation StopBulkText($id: String!) {
    stopBulkText(id: $id) {
      id
    }
  }
`

export const beforeQuery = (
  variables: BulkTextQueryVariables
): PollOptions<BulkTextQueryVariables> => poll(variables)
export const Loading = LoadingState

export const Failure = (props: CellFailureProps): JSX.Element => (
  <>
    <PageHeader title="Bulk text" back={{ to: routes.bulkTexts(), label: 'Bulk texts' }} />
    <FailureState {...props} />
  </>
)

export function Success({
  bulkText,
}: CellSuccessProps<BulkTextQuery, BulkTextQueryVariables>): JSX.Element {
  const { timeZone } = useMe()
  const stop = useAction(STOP, { success: 'Stopped' })
  const { id, wording, subject, sendAt, progress } = bulkText
  const { status, total, waiting, sent, delivered, failed, withdrawn } = progress
  const sentCount = total - waiting - withdrawn

  return (
    <>
      <PageHeader
        title="Bulk text"
        back={{ to: routes.bulkTexts(), label: 'Bulk texts' }}
        badge={<BulkStatusBadge status={status} />}
        description={formatDateTime(sendAt, timeZone)}
        actions={
          <>
            {status !== 'scheduled' && (
              <LinkButton to={routes.messages({ subject })}>See each text</LinkButton>
            )}
            {waiting > 0 && status !== 'stopped' && (
              <ConfirmButton
                variant="danger"
                icon={CircleStop}
                title="Stop this bulk text?"
                message="Texts that are still waiting will not be sent. Texts already sent cannot be recalled."
                confirmLabel="Stop sending"
                onConfirm={() => stop.submit({ id })}
              >
                Stop
              </ConfirmButton>
            )}
          </>
        }
      />
      <Card className="space-y-3">
        <TextBubble>{wording}</TextBubble>
        <ProgressBar label="Texts sent" value={sentCount} max={total} />
        <p role="status" className="text-muted">
          {formatNumber(sentCount)} of {formatCount(total, 'text')} sent. {progress.waitingFor}
        </p>
      </Card>
      <Stats>
        <Stat
          label="Delivered"
          value={formatNumber(delivered)}
          hint={sent > 0 && `${formatNumber(sent)} more on the way`}
        />
        <Stat
          label="Failed"
          value={formatNumber(failed)}
          hint={
            failed > 0 && (
              <Link className="link" to={routes.messages({ subject, outcome: 'failed' })}>
                See why
              </Link>
            )
          }
        />
        <Stat
          label="Not sent"
          value={formatNumber(waiting + withdrawn)}
          hint={waiting > 0 && `${formatNumber(waiting)} waiting`}
        />
        <Stat label="Cost so far" value={formatMoney(progress.cost)} />
      </Stats>
      <SkippedList groups={bulkText.skipped} />
    </>
  )
}
