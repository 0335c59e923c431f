import ClientShowingCell from 'src/components/showings/booking/ClientShowingCell'

const ManageShowingPage = ({ token }: { token: string }): JSX.Element => (
  <ClientShowingCell token={token} />
)

export default ManageShowingPage
