const PostsPage = (): null => null

export default PostsPage
