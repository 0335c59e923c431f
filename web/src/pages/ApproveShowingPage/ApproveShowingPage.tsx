import ApprovalCell from 'src/components/booking/ApprovalCell'

const ApproveShowingPage = ({ token }: { token: string }): JSX.Element => (
  <ApprovalCell token={token} />
)

export default ApproveShowingPage
