const JoinPage = (): null => null

export default JoinPage
