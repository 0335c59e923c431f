import type { BulkPreview, BulkTextInput, SendBulkText, SendBulkTextVariables } from 'types/graphql'

import { navigate, routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { TextBubble } from 'src/components/templates/TextPreview'
import { formatDateTime, formatMinutes, formatMoney, plural } from 'src/lib/format'
import { useMe } from 'src/lib/useMe'
import { Button, Dialog, DialogActions, Facts, Form, Notice, SubmitButton, useAction } from 'src/ui'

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
                'Goes to': plural(recipients, 'contact'),
                Cost: `About ${formatMoney(cost)} for ${plural(segments, 'segment')}`,
                Starts: `${input.sendAt ? formatDateTime(input.sendAt, timeZone) : 'Now'}, or after each person’s quiet hours`,
                Takes:
                  seconds < 60
                    ? 'Under a minute'
                    : `About ${formatMinutes(Math.round(seconds / 60))}`,
              }}
            />
          </>
        )}
        {preview.overBudget && (
          <Notice tone="warning">This takes the brokerage over its monthly texting budget.</Notice>
        )}
        <SkippedList groups={preview.skipped} />
        <DialogActions>
          <Button onClick={onClose}>Go back</Button>
          <SubmitButton disabled={recipients === 0}>
            {input.sendAt ? 'Schedule' : 'Send'} {plural(recipients, 'text')}
          </SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
