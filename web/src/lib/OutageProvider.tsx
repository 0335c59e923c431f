import { createContext, type ReactNode, useContext, useEffect, useState } from 'react'

import * as apollo from '@apollo/client'

import { GraphQLHooksProvider } from '@redwoodjs/web'

import { describeError, isOutage } from 'src/lib/errors'

const RETRY_MS = 5000

const SetNoticesContext = createContext<(change: (notices: string[]) => string[]) => void>(() => {})

function formatOutageNotice(error: unknown): string {
  const { code, message } = describeError(error)
  return `${code === 'INTERNAL' ? message : 'Reconnecting.'} This page may be out of date.`
}

/** Hides outage errors, because Redwood would replace the cell and lose what was typed in it. */
const useOutageTolerantQuery: typeof apollo.useQuery = (query, options) => {
  const result = apollo.useQuery(query, options)
  const { data, error, loading, refetch } = result
  const outage = data && error && isOutage(error) ? formatOutageNotice(error) : null
  // The notice is kept in state, because Apollo clears the error during each retry.
  const [notice, setNotice] = useState<string | null>(null)
  if (!loading && notice !== outage) setNotice(outage)

  const setNotices = useContext(SetNoticesContext)
  useEffect(() => {
    if (!notice) return undefined
    setNotices((all) => [...all, notice])
    return () => setNotices((all) => all.filter((_, index) => index !== all.indexOf(notice)))
  }, [notice, setNotices])

  useEffect(() => {
    if (!error || !outage || loading) return undefined
    const retry = setTimeout(() => refetch().catch(() => undefined), RETRY_MS)
    return () => clearTimeout(retry)
  }, [error, outage, loading, refetch])

  return outage ? { ...result, error: undefined } : result
}

const HOOKS = {
  useQuery: useOutageTolerantQuery,
  useMutation: apollo.useMutation,
  useSubscription: apollo.useSubscription,
  useSuspenseQuery: apollo.useSuspenseQuery,
  useBackgroundQuery: apollo.useBackgroundQuery,
  useReadQuery: apollo.useReadQuery,
}

/** Keeps loaded pages on screen during an outage, and shows one notice for all their queries. */
export function OutageProvider({ children }: { children: ReactNode }): JSX.Element {
  const [[notice], setNotices] = useState<string[]>([])
  return (
    <SetNoticesContext.Provider value={setNotices}>
      <GraphQLHooksProvider {...HOOKS}>{children}</GraphQLHooksProvider>
      {notice && (
        <p
          role="alert"
          className="fixed inset-x-0 top-0 z-40 mx-auto bg-ink px-4 py-2 text-center font-medium text-white sm:w-fit sm:rounded-b-xl"
        >
          {notice}
        </p>
      )}
    </SetNoticesContext.Provider>
  )
}
