const SandboxMeetingsPage = (): null => null

export default SandboxMeetingsPage
