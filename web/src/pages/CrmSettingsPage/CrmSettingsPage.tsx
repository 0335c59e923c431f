import CrmCell from 'src/components/followUps/CrmCell'
import { PageHeader } from 'src/ui'

const CrmSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="CRM"
      description="How follow-ups tell clients from colleagues, and find their numbers."
    />
    <CrmCell />
  </>
)

export default CrmSettingsPage
