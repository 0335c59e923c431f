const PostPage = (): null => null

export default PostPage
