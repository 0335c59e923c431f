import type { PropsWithChildren } from 'react'

import { Lock } from 'lucide-react'

import { routes } from '@redwoodjs/router'

import { useMe } from 'src/lib/useMe'
import { PageHeader } from 'src/ui/PageHeader'
import { EmptyState } from 'src/ui/states'
import { LinkTabs } from 'src/ui/Tabs'

function SystemLayout({ children }: PropsWithChildren): JSX.Element {
  if (!useMe().isAdmin) {
    return (
      <>
        <PageHeader title="System" />
        <EmptyState icon={Lock} title="This page is for admins" />
      </>
    )
  }
  const tabs = [
    { label: 'Checklist', to: routes.setup() },
    { label: 'Alerts', to: routes.alerts() },
    { label: 'Activity', to: routes.activity() },
  ]
  return (
    <>
      <div className="-mt-3">
        <LinkTabs label="System" tabs={tabs} />
      </div>
      {children}
    </>
  )
}

export default SystemLayout
