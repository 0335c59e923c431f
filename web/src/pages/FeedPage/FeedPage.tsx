import FeedCell from 'src/components/listings/feeds/FeedCell'

const FeedPage = ({ id }: { id: string }): JSX.Element => <FeedCell id={id} />

export default FeedPage
