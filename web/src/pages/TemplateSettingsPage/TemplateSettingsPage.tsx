const TemplateSettingsPage = (): null => null

export default TemplateSettingsPage
