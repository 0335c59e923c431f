import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import {
  beginCalendarOAuth,
  connectViaServiceAccount,
  disconnectCalendarAccount,
  finishCalendarOAuth,
  loadCalendarOverview,
  refreshConnection,
  requireOwnCalendar,
  requireOwnConnection,
  setOwnFreeDayBlocked as setDayBlocked,
  setShowingsCalendar,
  updateCalendarChecked,
} from 'src/domain/calendars/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { UserError } from 'src/lib/errors'
import { email, line, validate } from 'src/lib/validation'
import { ProviderError } from 'src/providers/failure'

/** Turns a provider's failure into a `UserError`, because the user is waiting for the result. */
async function reportProviderFailure(work: Promise<unknown>): Promise<boolean> {
  try {
    await work
    return true
  } catch (error) {
    throw error instanceof ProviderError ? new UserError(502, 'provider', error.message) : error
  }
}

export const calendarSettings: QueryResolvers['calendarSettings'] = () =>
  loadCalendarOverview(getCurrentActor())

export const beginCalendarConnection: MutationResolvers['beginCalendarConnection'] = ({
  service,
}) => beginCalendarOAuth(getCurrentActor(), service)

export const finishCalendarConnection: MutationResolvers['finishCalendarConnection'] = (args) =>
  reportProviderFailure(
    finishCalendarOAuth(
      getCurrentActor(),
      validate(line(4096), args.code, 'code'),
      validate(line(256), args.state, 'state')
    )
  )

export const connectSharedCalendar: MutationResolvers['connectSharedCalendar'] = (args) => {
  const calendarId = validate(email(), args.calendarId, 'calendarId')
  return reportProviderFailure(
    connectViaServiceAccount(getCurrentActor(), calendarId, args.agentId ?? getCurrentActor().id)
  )
}

export const refreshCalendarConnection: MutationResolvers['refreshCalendarConnection'] = async ({
  id,
}) => reportProviderFailure(refreshConnection(await requireOwnConnection(getCurrentActor(), id)))

export const disconnectCalendar: MutationResolvers['disconnectCalendar'] = async ({ id }) =>
  reportProviderFailure(
    disconnectCalendarAccount(await requireOwnConnection(getCurrentActor(), id))
  )

export const setCalendarChecked: MutationResolvers['setCalendarChecked'] = async ({
  id,
  checked,
}) =>
  reportProviderFailure(
    updateCalendarChecked(await requireOwnCalendar(getCurrentActor(), id), checked)
  )

export const addShowingsToCalendar: MutationResolvers['addShowingsToCalendar'] = async ({ id }) =>
  reportProviderFailure(setShowingsCalendar(await requireOwnCalendar(getCurrentActor(), id)))

export const setFreeDayBlocked: MutationResolvers['setFreeDayBlocked'] = ({ id, blocked }) =>
  reportProviderFailure(setDayBlocked(getCurrentActor(), id, blocked))
