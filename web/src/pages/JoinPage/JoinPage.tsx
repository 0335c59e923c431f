import JoinCell from 'src/components/accounts/JoinCell'

const JoinPage = ({ token }: { token: string }): JSX.Element => <JoinCell token={token} />

export default JoinPage
