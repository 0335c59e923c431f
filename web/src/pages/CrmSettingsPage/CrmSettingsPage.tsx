import CrmCell from 'src/components/followUps/CrmCell'
import { PageHeader } from 'src/ui/PageHeader'

const CrmSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="CRM"
      description="How follow-ups recognize clients and find their phone numbers."
    />
    <CrmCell />
  </>
)

export default CrmSettingsPage
