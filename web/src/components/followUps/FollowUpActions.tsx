import { useState } from 'react'

import type {
  ApproveFollowUp,
  CancelFollowUp,
  MutationcancelFollowUpArgs as ById,
  SendFollowUpNow,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button, ConfirmButton, useAction } from 'src/ui'

import { EditFollowUpDialog } from './EditFollowUpDialog'
import { type FollowUp, recipientOf } from './followUp'
import { MendFollowUpDialog } from './MendFollowUpDialog'

const APPROVE: TypedDocumentNode<ApproveFollowUp, ById> = gql`
  mutation ApproveFollowUp($id: String!) {
    approveFollowUp(id: $id) {
      id
    }
  }
`

const SEND_NOW: TypedDocumentNode<SendFollowUpNow, ById> = gql`
  mutation SendFollowUpNow($id: String!) {
    sendFollowUpNow(id: $id) {
      id
    }
  }
`

const CANCEL: TypedDocumentNode<CancelFollowUp, ById> = gql`
  mutation CancelFollowUp($id: String!) {
    cancelFollowUp(id: $id) {
      id
    }
  }
`

export function FollowUpActions({ followUp }: { followUp: FollowUp }): JSX.Element {
  const { id, status, needsApproval, mendable, sendable, phone } = followUp
  const [dialog, setDialog] = useState<'edit' | 'mend' | null>(null)
  const approve = useAction(APPROVE, { success: 'Follow-up approved' })
  const sendNow = useAction(SEND_NOW, { success: 'Follow-up on its way' })
  const cancel = useAction(CANCEL, { success: 'Follow-up canceled' })
  const close = (): void => setDialog(null)

  return (
    <div className="flex flex-wrap gap-2 empty:hidden">
      {needsApproval && (
        <Button
          size="sm"
          variant="primary"
          loading={approve.loading}
          onClick={() => approve.run({ id })}
        >
          Approve
        </Button>
      )}
      {mendable && (
        <Button size="sm" variant="primary" onClick={() => setDialog('mend')}>
          {phone ? 'Number and consent' : 'Add number'}
        </Button>
      )}
      {status === 'scheduled' && (
        <Button size="sm" onClick={() => setDialog('edit')}>
          Edit
        </Button>
      )}
      {sendable && (
        <ConfirmButton
          size="sm"
          title={`Text ${recipientOf(followUp)} now?`}
          message="It goes right away, even in quiet hours or if the meeting is still to come."
          confirmLabel="Yes, send it"
          onConfirm={() => sendNow.submit({ id })}
        >
          Send now
        </ConfirmButton>
      )}
      {status === 'scheduled' && (
        <Button
          size="sm"
          variant="ghost"
          loading={cancel.loading}
          onClick={() => cancel.run({ id })}
        >
          Cancel
        </Button>
      )}
      {dialog === 'edit' && <EditFollowUpDialog followUp={followUp} onClose={close} />}
      {dialog === 'mend' && <MendFollowUpDialog followUp={followUp} onClose={close} />}
    </div>
  )
}
