import PropertyCell from 'src/components/properties/PropertyCell'

const PropertyPage = ({ id }: { id: string }): JSX.Element => <PropertyCell key={id} id={id} />

export default PropertyPage
