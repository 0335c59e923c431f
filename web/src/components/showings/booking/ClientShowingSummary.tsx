import { CalendarClock, CalendarPlus, Check, Hourglass, Phone, X } from 'lucide-react'
import type { ClientShowingQuery, ShowingStatus } from 'types/graphql'

import { routes } from '@redwoodjs/router'

import { formatDateTime, formatPhone } from 'src/lib/format'
import { Button, LinkButton } from 'src/ui/Button'
import { CopyField } from 'src/ui/CopyField'
import { ConfirmButton } from 'src/ui/Dialog'

import { ChosenTime } from './ChosenTime'
import { Outcome, type OutcomeProps } from './PublicCard'

export type ClientShowing = NonNullable<ClientShowingQuery['clientShowing']>

const PAST = {
  icon: Check,
  tone: 'neutral',
  title: 'This showing has passed',
  text: 'You are welcome to book another.',
} as const

const OUTCOMES: Record<ShowingStatus, OutcomeProps & { text: string }> = {
  confirmed: {
    icon: Check,
    tone: 'success',
    title: 'Your showing is booked',
    text: 'Your agent will meet you at the home.',
  },
  requested: {
    icon: Hourglass,
    tone: 'warning',
    title: 'Your showing is requested',
    text: 'The time is reserved for you but not yet confirmed. The answer will appear on this page.',
  },
  declined: {
    icon: X,
    tone: 'neutral',
    title: 'This time could not be confirmed',
    text: 'Sorry about that. Another time may work.',
  },
  canceled: {
    icon: X,
    tone: 'neutral',
    title: 'This showing is canceled',
    text: 'You are welcome to book another.',
  },
  completed: PAST,
  no_show: PAST,
}

interface ClientShowingSummaryProps {
  showing: ClientShowing
  token: string
  onMove: () => void
  onCancel: () => Promise<unknown>
}

export function ClientShowingSummary({
  showing,
  token,
  onMove,
  onCancel,
}: ClientShowingSummaryProps): JSX.Element {
  const { property, changeable, agentPhone } = showing
  const { text, ...outcome } = OUTCOMES[showing.status]
  return (
    <div className="space-y-5">
      <Outcome {...outcome}>
        {text} {changeable && showing.textClient && 'We will keep you posted by text.'}
      </Outcome>
      <ChosenTime slot={showing} zone={property.timeZone} />
      <div className="flex flex-col gap-2 sm:flex-row">
        {changeable && showing.status === 'confirmed' && (
          <LinkButton variant="primary" icon={CalendarPlus} href={showing.icsUrl}>
            Add to calendar
          </LinkButton>
        )}
        {changeable && property.bookingOpen && (
          <Button icon={CalendarClock} onClick={onMove}>
            Change the time
          </Button>
        )}
        {changeable && (
          <ConfirmButton
            variant="danger"
            title="Cancel this showing?"
            message={`${formatDateTime(showing.startsAt, property.timeZone)} will be released, and ${showing.agentName} will be notified.`}
            confirmLabel="Yes, cancel it"
            onConfirm={onCancel}
          >
            Cancel showing
          </ConfirmButton>
        )}
        {!changeable && property.bookingOpen && (
          <LinkButton variant="primary" to={routes.book({ propertyId: property.id })}>
            Book another time
          </LinkButton>
        )}
      </div>
      {changeable && (
        <CopyField
          label="Your private link"
          value={window.location.origin + routes.manageShowing({ token })}
          hint="Do not share it: anyone who has it can move or cancel this showing."
        />
      )}
      {agentPhone && (
        <p className="flex items-center gap-2 border-t pt-4 text-muted">
          <Phone aria-hidden size={16} />
          <span>
            Questions? Call {showing.agentName} at{' '}
            <a className="link whitespace-nowrap" href={`tel:${agentPhone}`}>
              {formatPhone(agentPhone)}
            </a>
          </span>
        </p>
      )}
    </div>
  )
}
