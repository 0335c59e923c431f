const PropertiesPage = (): null => null

export default PropertiesPage
