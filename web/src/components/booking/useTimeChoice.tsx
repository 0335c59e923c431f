import { useEffect, useRef, useState } from 'react'

import { formatDateTime } from 'src/lib/format'
import { Button, Notice } from 'src/ui'

import { ChosenTime } from './ChosenTime'
import { alternativesIn, type Slot } from './slots'

export interface TimeChoice<Chosen extends Slot = Slot> {
  /** The last time chosen, also while another is being picked. */
  slot?: Chosen
  picking: boolean
  /** Set once the server has said that `slot` is gone. */
  alternatives: Slot[] | null
  choose: (slot: Chosen) => void
  pickAgain: () => void
  /** Runs a request for `slot`; if that time is gone, offers others instead of throwing. */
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
        const offered = alternativesIn(error)
        if (!offered) throw error
        setAlternatives(offered)
      }
    },
  }
}

/** The chosen time, or the nearest free ones once it has gone. */
export function TimeChoiceSummary({
  choice,
  zone,
}: {
  choice: TimeChoice
  zone: string
}): JSX.Element {
  const { slot, alternatives, choose, pickAgain } = choice
  const frame = useRef<HTMLDivElement>(null)
  // The button that led here has left the page, and on a phone this may be out of view.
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
