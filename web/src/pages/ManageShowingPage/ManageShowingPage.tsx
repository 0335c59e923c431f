const ManageShowingPage = (): null => null

export default ManageShowingPage
