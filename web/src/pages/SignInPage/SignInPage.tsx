import SignInCell from 'src/components/sellers/openHouses/SignInCell'

const SignInPage = ({ id }: { id: string }): JSX.Element => <SignInCell id={id} />

export default SignInPage
