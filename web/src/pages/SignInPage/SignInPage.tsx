import SignInCell from 'src/components/selling/SignInCell'

const SignInPage = ({ id }: { id: string }): JSX.Element => <SignInCell id={id} />

export default SignInPage
