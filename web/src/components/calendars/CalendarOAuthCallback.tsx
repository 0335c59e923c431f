import { useEffect, useRef, useState } from 'react'

import type { FinishCalendarConnection, FinishCalendarConnectionVariables } from 'types/graphql'

import { navigate, routes, useParams } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { describeError } from 'src/lib/errors'
import { Notice } from 'src/ui/Notice'
import { useAction } from 'src/ui/useAction'

const FINISH: TypedDocumentNode<FinishCalendarConnection, FinishCalendarConnectionVariables> = gql`
  mutation FinishCalendarConnection($code: String!, $state: String!) {
    finishCalendarConnection(code: $code, state: $state)
  }
`

const describeOAuthError = (error: string): string =>
  error === 'access_denied'
    ? 'Access was not allowed, so nothing has changed.'
    : 'The calendar provider denied access. Your organization may need to approve Porchlight first.'

/** Finishes a connection when the provider's OAuth page redirects back here. */
export function CalendarOAuthCallback(): JSX.Element | null {
  const { code, state, error } = useParams()
  const finish = useAction(FINISH, { success: 'Calendar connected' })
  const [errorMessage, setErrorMessage] = useState<string>()
  const handled = useRef(false)

  useEffect(() => {
    if (handled.current || !state) return
    handled.current = true
    if (code)
      finish.submit({ code, state }).catch((cause) => setErrorMessage(describeError(cause).message))
    else setErrorMessage(describeOAuthError(error))
    // Removes the code from the URL, because it works only once and a reload would resend it.
    navigate(routes.calendarSettings(), { replace: true })
  }, [code, state, error, finish])

  if (finish.loading) return <Notice>Connecting your calendar…</Notice>
  if (!errorMessage) return null
  return (
    <Notice tone="danger" title="The calendar was not connected">
      {errorMessage}
    </Notice>
  )
}
