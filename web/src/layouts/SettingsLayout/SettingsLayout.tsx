import type { PropsWithChildren } from 'react'

import { routes } from '@redwoodjs/router'

import { useMe } from 'src/lib/useMe'
import { LinkTabs } from 'src/ui/Tabs'

function SettingsLayout({ children }: PropsWithChildren): JSX.Element {
  const { isAdmin } = useMe()
  const tabs = [
    { label: 'Profile', to: routes.profileSettings() },
    { label: 'Calendars', to: routes.calendarSettings() },
    { label: 'Texting', to: routes.textingSettings() },
    { label: 'Templates', to: routes.templateSettings() },
    { label: 'Consent', to: routes.consentSettings() },
    { label: 'Social accounts', to: routes.socialSettings() },
    { label: 'Posting', to: routes.postingSettings() },
    { label: 'CRM', to: routes.crmSettings(), adminOnly: true },
    { label: 'Team', to: routes.teamSettings(), adminOnly: true },
    { label: 'API keys', to: routes.apiKeySettings() },
  ]
  return (
    <>
      <div className="-mt-3">
        <LinkTabs label="Settings" tabs={tabs.filter((tab) => isAdmin || !tab.adminOnly)} />
      </div>
      {children}
    </>
  )
}

export default SettingsLayout
