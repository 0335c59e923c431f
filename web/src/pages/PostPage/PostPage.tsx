import PostCell from 'src/components/posts/PostCell'

const PostPage = ({ id }: { id: string }): JSX.Element => <PostCell key={id} id={id} />

export default PostPage
