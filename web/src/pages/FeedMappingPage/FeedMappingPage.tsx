import FeedMappingCell from 'src/components/listings/mapping/FeedMappingCell'

const FeedMappingPage = ({ id }: { id: string }): JSX.Element => <FeedMappingCell feedId={id} />

export default FeedMappingPage
