import SandboxCalendarsCell from 'src/components/sandbox/calendar/SandboxCalendarsCell'
import { PageHeader } from 'src/ui/PageHeader'

const SandboxCalendarPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Simulated calendar"
      description="This replaces Google and Outlook in the sandbox. Porchlight reacts to changes here as it would to real ones."
    />
    <SandboxCalendarsCell />
  </>
)

export default SandboxCalendarPage
