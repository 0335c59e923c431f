import type { BulkPreview, BulkTextInput, SendBulkText, SendBulkTextVariables } from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { TextBubble } from 'src/components/texting/templates/TextPreview'
import { formatDateTime, formatMinutes, formatMoney, formatCount } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Button } from 'src/ui/Button'
import { Facts } from 'src/ui/Card'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton } from 'src/ui/Form'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

import { SkippedList } from './SkippedList'

const SEND: TypedDocumentNode<SendBulkText, SendBulkTextVariables> = gql`
  mutation SendBulkText($input: BulkTextInput!) {
    sendBulkText(input: $input) {
      id
    }
  }
`

export interface Review {
  input: BulkTextInput
  preview: BulkPreview
}

export function ReviewDialog({
  input,
  preview,
  onClose,
}: Review & { onClose: () => void }): JSX.Element {
  const { timeZone } = useMe()
  const send = useAction(SEND, { refetch: false })
  const { recipients, segments, cost, seconds } = preview

  async function submit(): Promise<void> {
    const { sendBulkText } = await send.submit({ input })
    navigate(routes.bulkText({ id: sendBulkText.id }), { replace: true })
  }

  return (
    <Dialog wide title="Review your bulk text" onClose={onClose}>
      <Form onSubmit={submit}>
        {recipients === 0 ? (
          <Notice tone="warning">Nobody you chose can get this text.</Notice>
        ) : (
          <>
            <TextBubble>{preview.example}</TextBubble>
            <Facts
              facts={{
                Recipients: formatCount(recipients, 'contact'),
                Cost: `About ${formatMoney(cost)} for ${formatCount(segments, 'segment')}`,
                Starts: `${input.sendAt ? formatDateTime(input.sendAt, timeZone) : 'Now'}, or after each person’s quiet hours`,
                Duration:
                  seconds < 60
                    ? 'Under a minute'
                    : `About ${formatMinutes(Math.round(seconds / 60))}`,
              }}
            />
          </>
        )}
        {preview.overBudget && (
          <Notice tone="warning">This puts the brokerage over its monthly texting budget.</Notice>
        )}
        <SkippedList groups={preview.skipped} />
        <DialogActions>
          <Button onClick={onClose}>Go back</Button>
          <SubmitButton disabled={recipients === 0}>
            {input.sendAt ? 'Schedule' : 'Send'} {formatCount(recipients, 'text')}
          </SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
