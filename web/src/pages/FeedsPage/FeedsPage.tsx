const FeedsPage = (): null => null

export default FeedsPage
