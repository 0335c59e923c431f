import ChecklistCell from 'src/components/system/ChecklistCell'
import { PageHeader } from 'src/ui'

const SetupPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Set-up checklist"
      description="Each connection, tested just now. Every provider is optional; the names in capitals are settings in the server’s .env file."
    />
    <ChecklistCell />
  </>
)

export default SetupPage
