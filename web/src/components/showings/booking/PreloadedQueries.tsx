import { type ReactNode, useState } from 'react'

import { useApolloClient } from '@apollo/client'

import { INSTALLATION_QUERY } from 'src/lib/useInstallation'

import { QUERY as PROPERTY } from './BookingCell/BookingCell'

/** Caches the query results embedded in the booking page, so that it shows no loading state. */
export function PreloadedQueries({ children }: { children?: ReactNode }): JSX.Element {
  const client = useApolloClient()
  // This is not an effect, because the children need the data on their first render.
  useState(() => {
    const data = JSON.parse(document.getElementById('served-answers')?.textContent ?? 'null')
    if (!data) return
    client.writeQuery({ query: INSTALLATION_QUERY, data })
    client.writeQuery({ query: PROPERTY, data, variables: { id: data.bookableProperty.id } })
  })
  return <>{children}</>
}
