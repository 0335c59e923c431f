import { useEffect, type PropsWithChildren } from 'react'

import type { SectionCountsQuery, SectionCountsQueryVariables } from 'types/graphql'

import { Link, routes } from '@redwoodjs/router'
import { type TypedDocumentNode, useQuery } from '@redwoodjs/web'

import { useAuth } from 'src/auth'
import { describeError } from 'src/lib/errors'
import { poll } from 'src/lib/poll'
import { useInstallation } from 'src/lib/useInstallation'
import { useMe } from 'src/lib/useMe'

import { SandboxBanner } from '../SandboxBanner'
import { Toasts } from '../Toasts'

import { BottomBar } from './BottomBar'
import { CurrentUser, SectionLinks } from './SectionLinks'
import { getSectionGroups } from './sections'

const COUNTS: TypedDocumentNode<SectionCountsQuery, SectionCountsQueryVariables> = gql`
  query SectionCountsQuery {
    attentionCount
    unreadCount
  }
`

function AppLayout({ children }: PropsWithChildren): JSX.Element {
  const { sandbox, brokerageName } = useInstallation()
  const { data, previousData, error } = useQuery(COUNTS, poll({}, 10))
  const { isAdmin } = useMe()
  const groups = getSectionGroups(data ?? previousData ?? {}, { sandbox, isAdmin })

  // When the session expires, logging out leads to the login page, which then returns here.
  const { logOut } = useAuth()
  const expired = describeError(error).code === 'UNAUTHENTICATED'
  useEffect(() => {
    if (expired) logOut()
  }, [expired, logOut])

  return (
    <div className="lg:pl-60">
      <a
        href="#content"
        className="fixed left-2 top-2 z-30 rounded-lg bg-white px-3 py-2 font-medium shadow-raised [&:not(:focus)]:sr-only"
      >
        Skip to content
      </a>
      <aside
        aria-label="Sidebar"
        className="fixed inset-y-0 left-0 flex w-60 flex-col border-r bg-white p-3 max-lg:hidden"
      >
        <div className="flex items-center gap-2.5 px-1 pb-3 pt-1">
          <img src="/favicon.svg" alt="" className="size-8" />
          <div className="min-w-0">
            <p className="font-semibold tracking-tight">Porchlight</p>
            <p className="min-h-4 truncate text-xs text-muted">{brokerageName}</p>
          </div>
        </div>
        <div className="-mx-1 flex-1 overflow-y-auto p-1">
          <SectionLinks groups={groups} />
        </div>
        <CurrentUser />
      </aside>
      <SandboxBanner>
        <Link
          to={routes.sandboxPhones()}
          className="font-medium underline underline-offset-2 max-sm:hidden"
        >
          See what was sent
        </Link>
      </SandboxBanner>
      <main
        id="content"
        tabIndex={-1}
        className="mx-auto max-w-6xl space-y-6 px-4 pb-24 pt-5 focus-visible:outline-none sm:px-8 sm:pt-8 lg:pb-12"
      >
        {children}
      </main>
      <BottomBar groups={groups} />
      <Toasts />
    </div>
  )
}

export default AppLayout
