import { type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react'

import clsx from 'clsx'
import { X } from 'lucide-react'
import { createPortal } from 'react-dom'

import { Button, type ButtonProps, IconButton } from './Button'
import { Form, SubmitButton } from './Form'

interface DialogProps {
  title: string
  onClose: () => void
  wide?: boolean
  children: ReactNode
}

/** Stays open while it is rendered. On a phone it appears as a bottom sheet. */
export function Dialog({ title, onClose, wide, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null)
  const titleId = useId()
  useLayoutEffect(() => {
    const element = dialog.current
    element?.showModal()
    // Closing before removal returns the focus to whatever opened the dialog.
    return () => element?.close()
  }, [])

  return createPortal(
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      onClose={(event) => event.target === dialog.current && onClose()}
      // React bubbles events through portals, which would submit a form around the opener too.
      onSubmit={(event) => event.stopPropagation()}
      className={clsx(
        'max-h-[92dvh] w-full max-w-none rounded-2xl bg-white text-ink shadow-raised backdrop:bg-stone-950/40 max-sm:mb-0 max-sm:rounded-b-none',
        wide ? 'sm:max-w-[min(46rem,94vw)]' : 'sm:max-w-md'
      )}
    >
      <div className="flex items-center justify-between gap-4 pl-5 pr-3 pt-3">
        <h2 id={titleId} className="min-w-0 text-base font-semibold tracking-tight">
          {title}
        </h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <div className="space-y-4 px-5 pb-5 pt-2">{children}</div>
    </dialog>,
    document.body
  )
}

export const DialogActions = ({ children }: { children: ReactNode }): JSX.Element => (
  <div className="flex flex-col-reverse gap-2 pt-1 sm:flex-row sm:justify-end">{children}</div>
)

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
