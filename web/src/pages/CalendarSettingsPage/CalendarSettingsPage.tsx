import CalendarSettingsCell from 'src/components/calendars/CalendarSettingsCell'
import { ConsentResult } from 'src/components/calendars/ConsentResult'
import { PageHeader } from 'src/ui'

const CalendarSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Calendars"
      description="Clients cannot book you when your calendar says you are busy, and each showing is added to it."
    />
    <ConsentResult />
    <CalendarSettingsCell />
  </>
)

export default CalendarSettingsPage
