import { ChangeEmailButton, PasswordForm } from 'src/components/accounts/CredentialForms'
import ProfileCell from 'src/components/accounts/ProfileCell'
import { useMe } from 'src/lib/useMe'
import { Card, Section } from 'src/ui/Card'
import { PageHeader } from 'src/ui/PageHeader'

const ProfileSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Profile"
      description={`You log in as ${useMe().email}.`}
      actions={<ChangeEmailButton />}
    />
    <ProfileCell />
    <Section title="Password" description="Changing it logs you out on your other devices.">
      <Card>
        <PasswordForm />
      </Card>
    </Section>
  </>
)

export default ProfileSettingsPage
