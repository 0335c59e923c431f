import ClientShowingCell from 'src/components/booking/ClientShowingCell'

const ManageShowingPage = ({ token }: { token: string }): JSX.Element => (
  <ClientShowingCell token={token} />
)

export default ManageShowingPage
