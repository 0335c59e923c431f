const NewBulkTextPage = (): null => null

export default NewBulkTextPage
