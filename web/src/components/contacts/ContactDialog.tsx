import type { CreateContactInput } from 'types/graphql'

import { Button } from 'src/ui/Button'
import { Dialog, DialogActions } from 'src/ui/Dialog'
import { CheckboxField, Form, SubmitButton, TextField } from 'src/ui/Form'

interface ContactDialogProps {
  /** Omit this for a new contact. */
  contact?: CreateContactInput
  onSave: (input: CreateContactInput) => Promise<unknown>
  onClose: () => void
}

export function ContactDialog({ contact, onSave, onClose }: ContactDialogProps): JSX.Element {
  const { firstName, lastName, phone, email } = contact ?? {}
  return (
    <Dialog title={contact ? 'Edit contact' : 'New contact'} onClose={onClose}>
      <Form<CreateContactInput>
        defaultValues={{ firstName, lastName, phone, email }}
        onSubmit={(input) => onSave(input).then(onClose)}
      >
        <div className="grid grid-cols-2 gap-3">
          <TextField name="firstName" label="First name" autoComplete="off" />
          <TextField name="lastName" label="Last name" autoComplete="off" />
        </div>
        <TextField
          name="phone"
          label="Mobile phone"
          type="tel"
          autoComplete="off"
          hint={phone && 'Consent belongs to the number and does not move to a new one.'}
        />
        <TextField name="email" label="Email" type="email" autoComplete="off" />
        {!contact && (
          <CheckboxField
            name="smsConsent"
            label="They agreed to get texts"
            hint="Needed for bulk texts and follow-ups. It is recorded under your name."
          />
        )}
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <SubmitButton>Save contact</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}
