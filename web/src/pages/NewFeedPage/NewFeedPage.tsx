const NewFeedPage = (): null => null

export default NewFeedPage
