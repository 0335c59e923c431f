import FeedbackFormCell from 'src/components/sellers/FeedbackFormCell'

const FeedbackPage = ({ token }: { token: string }): JSX.Element => (
  <FeedbackFormCell token={token} />
)

export default FeedbackPage
