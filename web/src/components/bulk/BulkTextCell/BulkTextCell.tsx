import { CircleStop } from 'lucide-react'
import type {
  BulkTextQuery,
  BulkTextQueryVariables,
  StopBulkText,
  StopBulkTextVariables,
} from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import type { CellFailureProps, CellSuccessProps, TypedDocumentNode } from '@redwoodjs/web'

import { TextBubble } from 'src/components/templates/TextPreview'
import { formatDateTime, formatMoney, formatNumber, plural } from 'src/lib/format'
import { live, type LiveQuery } from 'src/lib/live'
import { useMe } from 'src/lib/useMe'
import {
  Card,
  ConfirmButton,
  FailureState,
  LinkButton,
  LoadingState,
  PageHeader,
  ProgressBar,
  Stat,
  Stats,
  useAction,
} from 'src/ui'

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

const back = (): { to: string; label: string } => ({ to: routes.bulkTexts(), label: 'Bulk texts' })

export const beforeQuery = (variables: BulkTextQueryVariables): LiveQuery<BulkTextQueryVariables> =>
  live(variables)
export const Loading = LoadingState

export const Failure = (props: CellFailureProps): JSX.Element => (
  <>
    <PageHeader title="Bulk text" back={back()} />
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
  const gone = total - waiting - withdrawn

  return (
    <>
      <PageHeader
        title="Bulk text"
        back={back()}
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
                message="Texts that have not gone yet will never be sent. Those that have cannot be recalled."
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
        <ProgressBar label="Texts sent" value={gone} max={total} />
        <p role="status" className="text-muted">
          {formatNumber(gone)} of {plural(total, 'text')} sent. {progress.waitingFor}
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
