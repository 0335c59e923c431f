import ListingCell from 'src/components/listings/ListingCell'

const ListingPage = ({ id }: { id: string }): JSX.Element => <ListingCell id={id} />

export default ListingPage
