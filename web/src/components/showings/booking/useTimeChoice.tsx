import { useEffect, useRef, useState } from 'react'

import { formatDateTime } from 'src/lib/format'
import { Button } from 'src/ui/Button'
import { Notice } from 'src/ui/Notice'

import { ChosenTime } from './ChosenTime'
import { getAlternativeSlots, type Slot } from './slots'

interface TimeChoice<Chosen extends Slot = Slot> {
  /** Holds the last time chosen, even while another is being picked. */
  slot?: Chosen
  picking: boolean
  /** This is set when the server reports that `slot` is no longer free. */
  alternatives: Slot[] | null
  choose: (slot: Chosen) => void
  pickAgain: () => void
  /** Runs a request for `slot`. If that time was taken, it offers others instead of throwing. */
  attempt: (request: () => Promise<unknown>) => Promise<void>
}

export function useTimeChoice<Chosen extends Slot = Slot>(): TimeChoice<Chosen> {
  const [slot, setSlot] = useState<Chosen>()
  const [picking, setPicking] = useState(true)
  const [alternatives, setAlternatives] = useState<Slot[] | null>(null)
  return {
    slot,
    picking,
    alternatives,
    choose(chosen) {
      setSlot(chosen)
      setPicking(false)
      setAlternatives(null)
    },
    pickAgain: () => setPicking(true),
    async attempt(request) {
      try {
        await request()
      } catch (error) {
        const offered = getAlternativeSlots(error)
        if (!offered) throw error
        setAlternatives(offered)
      }
    },
  }
}

/** Shows the chosen time, or the nearest free times if it was taken. */
export function TimeChoiceSummary({
  choice,
  zone,
}: {
  choice: TimeChoice
  zone: string
}): JSX.Element {
  const { slot, alternatives, choose, pickAgain } = choice
  const frame = useRef<HTMLDivElement>(null)
  // Takes the focus, because the clicked button is gone and a phone may have scrolled past this.
  useEffect(() => frame.current?.focus(), [slot, alternatives])

  return (
    <div ref={frame} tabIndex={-1} className="focus-visible:outline-none">
      {alternatives ? (
        <Notice tone="warning" title="That time is no longer free">
          {alternatives.length > 0 ? 'These are the nearest free times.' : 'Please pick another.'}
          <div role="group" aria-label="Nearest free times" className="mt-2.5 flex flex-wrap gap-2">
            {alternatives.map((other) => (
              <Button key={other.startsAt} size="sm" onClick={() => choose(other)}>
                {formatDateTime(other.startsAt, zone)}
              </Button>
            ))}
            <Button size="sm" variant="ghost" onClick={pickAgain}>
              See all times
            </Button>
          </div>
        </Notice>
      ) : (
        slot && (
          <ChosenTime
            slot={slot}
            zone={zone}
            action={
              <Button size="sm" onClick={pickAgain}>
                Change
              </Button>
            }
          />
        )
      )}
    </div>
  )
}
