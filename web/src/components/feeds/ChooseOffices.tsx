import { useState } from 'react'

import { Button, Dialog } from 'src/ui'

import FeedOfficesCell from './FeedOfficesCell'
import type { FeedProps } from './types'

export function ChooseOffices({ feed, label }: FeedProps & { label: string }): JSX.Element {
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
