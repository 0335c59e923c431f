const FeedMappingPage = (): null => null

export default FeedMappingPage
