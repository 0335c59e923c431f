import FeedMappingCell from 'src/components/feedMapping/FeedMappingCell'

const FeedMappingPage = ({ id }: { id: string }): JSX.Element => <FeedMappingCell feedId={id} />

export default FeedMappingPage
