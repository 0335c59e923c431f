import { useState } from 'react'

import type {
  ConsentState,
  ContactQuery,
  RecordContactConsent,
  RecordContactConsentVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { Button } from 'src/ui/Button'
import { Card } from 'src/ui/Card'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { Form, SubmitButton, TextField } from 'src/ui/Form'
import { useAction } from 'src/ui/useAction'

const RECORD: TypedDocumentNode<RecordContactConsent, RecordContactConsentVariables> = gql`
  mutation RecordContactConsent($id: String!, $agreed: Boolean!, $note: String) {
    recordContactConsent(id: $id, agreed: $agreed, note: $note) {
      id
    }
  }
`

const EXPLANATIONS: Record<ConsentState, string> = {
  none: 'You can text them yourself, but bulk texts and follow-ups need their consent.',
  granted: 'They can get bulk texts and follow-ups.',
  paused:
    'They may have asked to stop. Automatic texts wait for your decision under Needs attention.',
  opted_out: 'They get no texts from anyone at the brokerage until they text START.',
}

const CHOICES = {
  consent: {
    title: 'Record consent',
    warning: 'Do this only if they agreed to get texts. It is recorded under your name.',
    question: 'How did they agree?',
  },
  optOut: {
    title: 'Record opt-out',
    warning:
      'This stops all texts to them from every agent. Only they can undo it, by texting START.',
    question: 'How did they ask?',
  },
}

export function ConsentCard({ contact }: Pick<ContactQuery, 'contact'>): JSX.Element {
  const { id, consent, obstacle } = contact
  const [choice, setChoice] = useState<keyof typeof CHOICES>()
  const record = useAction(RECORD, { success: 'Recorded' })
  const close = (): void => setChoice(undefined)

  return (
    <Card className="space-y-3">
      <p>{(consent === 'granted' && obstacle) || EXPLANATIONS[consent]}</p>
      {consent !== 'opted_out' && (
        <div className="flex flex-wrap gap-2">
          {consent === 'none' && (
            <Button size="sm" onClick={() => setChoice('consent')}>
              Record consent
            </Button>
          )}
          <Button size="sm" onClick={() => setChoice('optOut')}>
            Record opt-out
          </Button>
        </div>
      )}
      {choice && (
        <Dialog title={CHOICES[choice].title} onClose={close}>
          <Form<{ note: string }>
            onSubmit={({ note }) =>
              record.submit({ id, agreed: choice === 'consent', note }).then(close)
            }
          >
            <p className="text-muted">{CHOICES[choice].warning}</p>
            <TextField name="note" label={CHOICES[choice].question} required />
            <DialogActions>
              <Button onClick={close}>Cancel</Button>
              <SubmitButton>{CHOICES[choice].title}</SubmitButton>
            </DialogActions>
          </Form>
        </Dialog>
      )}
    </Card>
  )
}
