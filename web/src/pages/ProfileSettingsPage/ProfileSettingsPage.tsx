const ProfileSettingsPage = (): null => null

export default ProfileSettingsPage
