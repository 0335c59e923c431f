import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { sendShowingsTo, setChecked } from 'src/domain/calendars/choices'
import { disconnect, refreshConnection } from 'src/domain/calendars/connections'
import { beginConsent, finishConsent } from 'src/domain/calendars/consent'
import { calendarOf, calendarOverview, connectionOf } from 'src/domain/calendars/overview'
import { connectViaServiceAccount } from 'src/domain/calendars/serviceAccount'
import { setFreeDayBlocked as setDayBlocked } from 'src/domain/calendars/setFreeDayBlocked'
import { Refusal } from 'src/lib/errors'
import { email, line, validate } from 'src/lib/validation'
import { ProviderError } from 'src/providers/failure'
import { actor } from 'src/server/actor'

/** Turns a provider's failure into a `UserError`, because the user is waiting for the result. */
async function reportProviderFailure(work: Promise<unknown>): Promise<boolean> {
  try {
    await work
    return true
  } catch (error) {
    throw error instanceof ProviderError ? new Refusal(502, 'provider', error.message) : error
  }
}

export const calendarSettings: QueryResolvers['calendarSettings'] = () => calendarOverview(actor())

export const beginCalendarConnection: MutationResolvers['beginCalendarConnection'] = ({
  service,
}) => beginConsent(actor(), service)

export const finishCalendarConnection: MutationResolvers['finishCalendarConnection'] = (args) =>
  reportProviderFailure(
    finishConsent(
      actor(),
      validate(line(4096), args.code, 'code'),
      validate(line(256), args.state, 'state')
    )
  )

export const connectSharedCalendar: MutationResolvers['connectSharedCalendar'] = (args) => {
  const calendarId = validate(email(), args.calendarId, 'calendarId')
  return reportProviderFailure(
    connectViaServiceAccount(actor(), calendarId, args.agentId ?? actor().id)
  )
}

export const refreshCalendarConnection: MutationResolvers['refreshCalendarConnection'] = async ({
  id,
}) => reportProviderFailure(refreshConnection(await connectionOf(actor(), id)))

export const disconnectCalendar: MutationResolvers['disconnectCalendar'] = async ({ id }) =>
  reportProviderFailure(disconnect(await connectionOf(actor(), id)))

export const setCalendarChecked: MutationResolvers['setCalendarChecked'] = async ({
  id,
  checked,
}) => reportProviderFailure(setChecked(await calendarOf(actor(), id), checked))

export const addShowingsToCalendar: MutationResolvers['addShowingsToCalendar'] = async ({ id }) =>
  reportProviderFailure(sendShowingsTo(await calendarOf(actor(), id)))

export const setFreeDayBlocked: MutationResolvers['setFreeDayBlocked'] = ({ id, blocked }) =>
  reportProviderFailure(setDayBlocked(actor(), id, blocked))
