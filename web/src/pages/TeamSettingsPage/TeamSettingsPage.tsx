const TeamSettingsPage = (): null => null

export default TeamSettingsPage
