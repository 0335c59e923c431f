import type { BookablePropertyQuery } from 'types/graphql'

import { useForm } from '@redwoodjs/forms'
import { navigate, routes, useLocation } from '@redwoodjs/router'

import { callFunction } from 'src/lib/http'
import { useAttemptKey } from 'src/lib/useAttemptKey'
import { CheckboxField, Form, SubmitButton } from 'src/ui'

import { bookingOf, type ClientDetails, ClientFields, NO_DETAILS } from './ClientFields'
import { SlotPicker } from './SlotPicker'
import { TimeChoiceSummary, useTimeChoice } from './useTimeChoice'

interface BookingFlowProps {
  property: NonNullable<BookablePropertyQuery['bookableProperty']>
}

export function BookingFlow({ property }: BookingFlowProps): JSX.Element {
  const choice = useTimeChoice()
  // Held here, so that what was typed outlives a return to the picker.
  const form = useForm<ClientDetails>({ defaultValues: NO_DETAILS })
  const keyFor = useAttemptKey()
  const referrer = useLocation().searchParams.get('p') ?? undefined

  async function book(details: ClientDetails): Promise<void> {
    const visit = { propertyId: property.id, requestedTime: choice.slot?.startsAt }
    const { manageToken } = await callFunction<{ manageToken: string }>('scheduleShowing', {
      ...details,
      ...visit,
      referrer,
      idempotencyKey: keyFor(bookingOf(details, visit)),
    })
    navigate(routes.manageShowing({ token: manageToken }))
  }

  if (choice.picking)
    return <SlotPicker property={property} near={choice.slot?.startsAt} onPick={choice.choose} />
  return (
    <div className="space-y-5">
      <h2 className="text-base font-semibold">Your details</h2>
      <TimeChoiceSummary choice={choice} zone={property.timeZone} />
      <Form form={form} onSubmit={(details) => choice.attempt(() => book(details))}>
        <ClientFields own />
        <CheckboxField
          name="smsConsent"
          label="Text me my confirmation and reminders"
          hint={property.consentWording}
        />
        <SubmitButton className="!min-h-11 w-full" disabled={Boolean(choice.alternatives)}>
          {property.needsApproval ? 'Request showing' : 'Book showing'}
        </SubmitButton>
      </Form>
    </div>
  )
}
