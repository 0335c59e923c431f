import { createContext, type ReactNode, useContext, useEffect, useState } from 'react'

import * as apollo from '@apollo/client'

import { GraphQLHooksProvider } from '@redwoodjs/web'

import { describeError, isOutage } from 'src/lib/errors'

const RETRY_MS = 5000

const ChangeNotices = createContext<(change: (notices: string[]) => string[]) => void>(() => {})

function noticeOf(error: unknown): string {
  const { code, message } = describeError(error)
  return `${code ? message : 'Reconnecting.'} This page may be out of date.`
}

/** On any error Redwood replaces a cell with its Failure, and with it whatever was being typed. */
const useLastingQuery: typeof apollo.useQuery = (query, options) => {
  const result = apollo.useQuery(query, options)
  const { data, error, loading, refetch } = result
  const trouble = data && error && isOutage(error) ? noticeOf(error) : null
  // Apollo forgets the error during each new try.
  const [notice, setNotice] = useState<string | null>(null)
  if (!loading && notice !== trouble) setNotice(trouble)

  const changeNotices = useContext(ChangeNotices)
  useEffect(() => {
    if (!notice) return undefined
    changeNotices((all) => [...all, notice])
    return () => changeNotices((all) => all.filter((_, index) => index !== all.indexOf(notice)))
  }, [notice, changeNotices])

  useEffect(() => {
    if (!error || !trouble || loading) return undefined
    const retry = setTimeout(() => refetch().catch(() => undefined), RETRY_MS)
    return () => clearTimeout(retry)
  }, [error, trouble, loading, refetch])

  return trouble ? { ...result, error: undefined } : result
}

const HOOKS = {
  useQuery: useLastingQuery,
  useMutation: apollo.useMutation,
  useSubscription: apollo.useSubscription,
  useSuspenseQuery: apollo.useSuspenseQuery,
  useBackgroundQuery: apollo.useBackgroundQuery,
  useReadQuery: apollo.useReadQuery,
}

/** Through an outage, pages keep what they had loaded, under one notice. */
export function LastingQueries({ children }: { children: ReactNode }): JSX.Element {
  const [[notice], changeNotices] = useState<string[]>([])
  return (
    <ChangeNotices.Provider value={changeNotices}>
      <GraphQLHooksProvider {...HOOKS}>{children}</GraphQLHooksProvider>
      {notice && (
        <p
          role="alert"
          className="fixed inset-x-0 top-0 z-40 mx-auto bg-ink px-4 py-2 text-center font-medium text-white sm:w-fit sm:rounded-b-xl"
        >
          {notice}
        </p>
      )}
    </ChangeNotices.Provider>
  )
}
