import TemplatesCell from 'src/components/texting/templates/TemplatesCell'
import { PageHeader } from 'src/ui/PageHeader'

const TemplateSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Templates"
      description="The template for every automatic text, shown with sample values. Admins can edit them for the whole brokerage."
    />
    <TemplatesCell />
  </>
)

export default TemplateSettingsPage
