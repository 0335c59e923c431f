import type { PropsWithChildren } from 'react'

import { routes } from '@redwoodjs/router'

import { useInstallation } from 'src/lib/useInstallation'
import { PageHeader } from 'src/ui/PageHeader'
import { LoadingState } from 'src/ui/states'
import { LinkTabs } from 'src/ui/Tabs'

function SandboxLayout({ children }: PropsWithChildren): JSX.Element {
  const { sandbox } = useInstallation()
  if (sandbox === undefined) return <LoadingState />
  if (!sandbox)
    return (
      <PageHeader
        title="The sandbox is off"
        description="This installation is live: it talks to real services."
      />
    )

  const tabs = [
    { label: 'Phones', to: routes.sandboxPhones() },
    { label: 'Calendar', to: routes.sandboxCalendar() },
    { label: 'Mail', to: routes.sandboxMail() },
    { label: 'Posts', to: routes.sandboxPosts() },
    { label: 'Meetings', to: routes.sandboxMeetings() },
  ]
  return (
    <>
      <div className="-mt-3">
        <LinkTabs label="Simulated services" tabs={tabs} />
      </div>
      {children}
    </>
  )
}

export default SandboxLayout
