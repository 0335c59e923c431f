import TemplatesCell from 'src/components/templates/TemplatesCell'
import { PageHeader } from 'src/ui'

const TemplateSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Templates"
      description="The wording of every automatic text, shown with sample values. Admins edit it for the whole brokerage."
    />
    <TemplatesCell />
  </>
)

export default TemplateSettingsPage
