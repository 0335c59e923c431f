const ShowingPage = (): null => null

export default ShowingPage
