const PostingSettingsPage = (): null => null

export default PostingSettingsPage
