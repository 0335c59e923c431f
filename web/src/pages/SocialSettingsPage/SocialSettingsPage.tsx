import SocialAccountsCell from 'src/components/posts/settings/SocialAccountsCell'
import { SocialOAuthCallback } from 'src/components/posts/settings/SocialOAuthCallback'
import { PageHeader } from 'src/ui/PageHeader'

const SocialSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Social accounts"
      description="Your listings are posted to your accounts. An admin can mark one as a brokerage account, which gets every agent’s listings."
    />
    <SocialOAuthCallback />
    <SocialAccountsCell />
  </>
)

export default SocialSettingsPage
