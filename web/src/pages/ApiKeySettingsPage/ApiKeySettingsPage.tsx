import ApiKeysCell from 'src/components/accounts/ApiKeysCell'
import { NewApiKeyForm } from 'src/components/accounts/NewApiKeyForm'
import { Card } from 'src/ui/Card'
import { PageHeader } from 'src/ui/PageHeader'

const ApiKeySettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="API keys"
      description="A key lets another program do everything that you can. Give each program its own key."
    />
    <Card>
      <NewApiKeyForm />
    </Card>
    <ApiKeysCell />
  </>
)

export default ApiKeySettingsPage
