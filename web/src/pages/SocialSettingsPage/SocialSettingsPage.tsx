const SocialSettingsPage = (): null => null

export default SocialSettingsPage
