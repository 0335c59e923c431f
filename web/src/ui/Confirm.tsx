import { type ReactNode, useState } from 'react'

import { Button, type ButtonProps } from './Button'
import { Dialog, DialogActions } from './Dialog'
import { Form, SubmitButton } from './Form'

interface ConfirmProps {
  title: string
  confirmLabel: string
  danger?: boolean
  /** If it throws, the dialog stays open and shows why. */
  onConfirm: () => unknown
  onClose: () => void
  children: ReactNode
}

export function Confirm({
  title,
  confirmLabel,
  danger,
  onConfirm,
  onClose,
  children,
}: ConfirmProps): JSX.Element {
  async function confirm(): Promise<void> {
    await onConfirm()
    onClose()
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <Form onSubmit={confirm}>
        <div className="text-muted">{children}</div>
        <DialogActions>
          <Button onClick={onClose}>Go back</Button>
          <SubmitButton variant={danger ? 'danger' : 'primary'}>{confirmLabel}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  )
}

interface ConfirmButtonProps extends ButtonProps, Pick<ConfirmProps, 'confirmLabel' | 'onConfirm'> {
  title: string
  message: ReactNode
}

export function ConfirmButton({
  title,
  message,
  confirmLabel,
  onConfirm,
  ...button
}: ConfirmButtonProps): JSX.Element {
  const [isOpen, setOpen] = useState(false)
  return (
    <>
      <Button {...button} onClick={() => setOpen(true)} />
      {isOpen && (
        <Confirm
          title={title}
          confirmLabel={confirmLabel}
          danger={button.variant === 'danger'}
          onConfirm={onConfirm}
          onClose={() => setOpen(false)}
        >
          {message}
        </Confirm>
      )}
    </>
  )
}
