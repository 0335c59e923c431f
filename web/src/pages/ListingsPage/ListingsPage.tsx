const ListingsPage = (): null => null

export default ListingsPage
