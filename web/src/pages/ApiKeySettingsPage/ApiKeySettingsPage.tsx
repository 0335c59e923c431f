const ApiKeySettingsPage = (): null => null

export default ApiKeySettingsPage
