const TextingSettingsPage = (): null => null

export default TextingSettingsPage
