import ChecklistCell from 'src/components/operations/ChecklistCell'
import { PageHeader } from 'src/ui/PageHeader'

const SetupPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Setup checklist"
      description="Each connection was tested just now. Every provider is optional. Names in capitals are settings in the server’s .env file."
    />
    <ChecklistCell />
  </>
)

export default SetupPage
