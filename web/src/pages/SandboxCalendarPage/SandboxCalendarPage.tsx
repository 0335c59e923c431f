import SandboxCalendarsCell from 'src/components/calendars/sandbox/SandboxCalendarsCell'
import { PageHeader } from 'src/ui'

const SandboxCalendarPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Simulated calendar"
      description="Stands in for Google and Outlook. Change something here and Porchlight notices, as it would for real."
    />
    <SandboxCalendarsCell />
  </>
)

export default SandboxCalendarPage
