import { useState } from 'react'

import { Button } from '../Button'
import { Checkbox } from '../controls'
import { Dialog, DialogActions } from '../Dialog'

import { WEEKDAYS } from './windows'

interface CopyHoursDialogProps {
  from: number
  onCopy: (days: number[]) => void
  onClose: () => void
}

export function CopyHoursDialog({ from, onCopy, onClose }: CopyHoursDialogProps): JSX.Element {
  const [days, setDays] = useState<number[]>([])
  const toggle = (day: number): void =>
    setDays(days.includes(day) ? days.filter((other) => other !== day) : [...days, day])

  return (
    <Dialog title={`Copy ${WEEKDAYS[from - 1]}’s hours to`} onClose={onClose}>
      <div className="flex gap-2">
        <Button size="sm" onClick={() => setDays([1, 2, 3, 4, 5])}>
          Weekdays
        </Button>
        <Button size="sm" onClick={() => setDays([1, 2, 3, 4, 5, 6, 7])}>
          Every day
        </Button>
      </div>
      <div className="grid grid-cols-2 gap-4">
        {WEEKDAYS.map(
          (name, index) =>
            index + 1 !== from && (
              <Checkbox
                key={name}
                label={name}
                checked={days.includes(index + 1)}
                onChange={() => toggle(index + 1)}
              />
            )
        )}
      </div>
      <DialogActions>
        <Button
          variant="primary"
          disabled={days.length === 0}
          onClick={() => {
            onCopy(days)
            onClose()
          }}
        >
          Copy hours
        </Button>
      </DialogActions>
    </Dialog>
  )
}
