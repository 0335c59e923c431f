import { useState } from 'react'

import FeedOfficesCell from 'src/components/listings/feeds/FeedOfficesCell'
import { Button } from 'src/ui/Button'
import { Dialog } from 'src/ui/Dialog'

import type { FeedProps } from './feed'

export function ChooseOfficesButton({ feed, label }: FeedProps & { label: string }): JSX.Element {
  const [isOpen, setOpen] = useState(false)
  const close = (): void => setOpen(false)
  return (
    <>
      <Button size="sm" onClick={() => setOpen(true)}>
        {label}
      </Button>
      {isOpen && (
        <Dialog title="Which listings are your brokerage's?" onClose={close}>
          <FeedOfficesCell id={feed.id} onDone={close} />
        </Dialog>
      )}
    </>
  )
}
