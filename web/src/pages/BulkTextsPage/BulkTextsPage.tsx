const BulkTextsPage = (): null => null

export default BulkTextsPage
