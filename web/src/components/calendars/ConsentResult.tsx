import { useEffect, useRef, useState } from 'react'

import type { FinishCalendarConnection, FinishCalendarConnectionVariables } from 'types/graphql'

import { navigate, routes, useParams } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import { describeError } from 'src/lib/errors'
import { Notice, useAction } from 'src/ui'

const FINISH: TypedDocumentNode<FinishCalendarConnection, FinishCalendarConnectionVariables> = gql`
  mutation FinishCalendarConnection($code: String!, $state: String!) {
    finishCalendarConnection(code: $code, state: $state)
  }
`

const refusal = (error: string): string =>
  error === 'access_denied'
    ? 'Access was not allowed, so nothing has changed.'
    : 'The provider refused. Your organization may need to approve Porchlight first.'

/** Finishes a connection when the provider's consent page sends the agent back here. */
export function ConsentResult(): JSX.Element | null {
  const { code, state, error } = useParams()
  const finish = useAction(FINISH, { success: 'Calendar connected' })
  const [problem, setProblem] = useState<string>()
  const handled = useRef(false)

  useEffect(() => {
    if (handled.current || !state) return
    handled.current = true
    if (code)
      finish.submit({ code, state }).catch((cause) => setProblem(describeError(cause).message))
    else setProblem(refusal(error))
    // A code works once, so a reload must not offer it again.
    navigate(routes.calendarSettings(), { replace: true })
  }, [code, state, error, finish])

  if (finish.loading) return <Notice>Connecting your calendar…</Notice>
  if (!problem) return null
  return (
    <Notice tone="danger" title="The calendar was not connected">
      {problem}
    </Notice>
  )
}
