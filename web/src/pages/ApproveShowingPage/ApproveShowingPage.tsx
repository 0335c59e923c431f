import ApprovalCell from 'src/components/showings/booking/ApprovalCell'

const ApproveShowingPage = ({ token }: { token: string }): JSX.Element => (
  <ApprovalCell token={token} />
)

export default ApproveShowingPage
