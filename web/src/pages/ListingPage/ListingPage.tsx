const ListingPage = (): null => null

export default ListingPage
