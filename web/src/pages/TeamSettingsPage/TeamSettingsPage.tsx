import { InviteButton } from 'src/components/accounts/InviteButton'
import TeamCell from 'src/components/accounts/TeamCell'
import { useMe } from 'src/lib/useMe'
import { Notice } from 'src/ui/Notice'
import { PageHeader } from 'src/ui/PageHeader'

export default function TeamSettingsPage(): JSX.Element {
  const { isAdmin } = useMe()
  return (
    <>
      <PageHeader
        title="Team"
        description="Who can log in. People join by invitation only."
        actions={isAdmin && <InviteButton />}
      />
      {isAdmin ? <TeamCell /> : <Notice>Only an admin can manage the team.</Notice>}
    </>
  )
}
