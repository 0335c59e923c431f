const SandboxCalendarPage = (): null => null

export default SandboxCalendarPage
