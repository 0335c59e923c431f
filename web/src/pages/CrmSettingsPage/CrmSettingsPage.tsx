const CrmSettingsPage = (): null => null

export default CrmSettingsPage
