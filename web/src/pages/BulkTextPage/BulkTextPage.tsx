const BulkTextPage = (): null => null

export default BulkTextPage
