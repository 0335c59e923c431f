const PropertyPage = (): null => null

export default PropertyPage
