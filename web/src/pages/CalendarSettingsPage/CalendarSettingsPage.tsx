const CalendarSettingsPage = (): null => null

export default CalendarSettingsPage
