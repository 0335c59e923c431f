const ConsentSettingsPage = (): null => null

export default ConsentSettingsPage
