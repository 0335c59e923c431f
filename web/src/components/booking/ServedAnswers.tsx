import { type ReactNode, useState } from 'react'

import { useApolloClient } from '@apollo/client'

import { QUERY as INSTALLATION } from 'src/lib/useInstallation'

import { QUERY as PROPERTY } from './BookingCell/BookingCell'

/** A booking page comes with the answers to its first queries, so that it never shows as loading. */
export function ServedAnswers({ children }: { children?: ReactNode }): JSX.Element {
  const client = useApolloClient()
  // Not in an effect: the children's first render must find them.
  useState(() => {
    const data = JSON.parse(document.getElementById('served-answers')?.textContent ?? 'null')
    if (!data) return
    client.writeQuery({ query: INSTALLATION, data })
    client.writeQuery({ query: PROPERTY, data, variables: { id: data.bookableProperty.id } })
  })
  return <>{children}</>
}
