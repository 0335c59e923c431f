const CalendarPage = (): null => null

export default CalendarPage
