import SignInSheetCell from 'src/components/sellers/openHouses/SignInSheetCell'

const SignInSheetPage = ({ id }: { id: string }): JSX.Element => <SignInSheetCell id={id} />

export default SignInSheetPage
