import { CalendarOAuthCallback } from 'src/components/calendars/CalendarOAuthCallback'
import CalendarSettingsCell from 'src/components/calendars/CalendarSettingsCell'
import { PageHeader } from 'src/ui/PageHeader'

const CalendarSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Calendars"
      description="Clients cannot book you when your calendar says you are busy, and each showing is added to it."
    />
    <CalendarOAuthCallback />
    <CalendarSettingsCell />
  </>
)

export default CalendarSettingsPage
