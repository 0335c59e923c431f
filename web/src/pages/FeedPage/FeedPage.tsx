const FeedPage = (): null => null

export default FeedPage
