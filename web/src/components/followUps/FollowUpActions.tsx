import { useState } from 'react'

import type {
  ApproveFollowUp,
  CancelFollowUp,
  MutationcancelFollowUpArgs as ById,
  SendFollowUpNow,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button } from 'src/ui/Button'
import { ConfirmButton } from 'src/ui/Dialog'
import { useAction } from 'src/ui/useAction'

import { type FollowUp, formatRecipient } from './followUp'
import { EditFollowUpDialog, FixFollowUpDialog } from './FollowUpDialogs'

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
  const [dialog, setDialog] = useState<'edit' | 'fix' | null>(null)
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
        <Button size="sm" variant="primary" onClick={() => setDialog('fix')}>
          {phone ? 'Update number or consent' : 'Add number'}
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
          title={`Text ${formatRecipient(followUp)} now?`}
          message="It will be sent right away, even during quiet hours or before the meeting."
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
      {dialog === 'fix' && <FixFollowUpDialog followUp={followUp} onClose={close} />}
    </div>
  )
}
