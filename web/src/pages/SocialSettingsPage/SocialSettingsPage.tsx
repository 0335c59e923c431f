import { FinishConnection } from 'src/components/posts/FinishConnection'
import SocialAccountsCell from 'src/components/posts/SocialAccountsCell'
import { PageHeader } from 'src/ui'

const SocialSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Social accounts"
      description="Your accounts post your listings. An admin can make one the brokerage’s, to post everyone’s."
    />
    <FinishConnection />
    <SocialAccountsCell />
  </>
)

export default SocialSettingsPage
