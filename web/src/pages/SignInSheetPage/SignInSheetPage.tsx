import SignInSheetCell from 'src/components/selling/SignInSheetCell'

const SignInSheetPage = ({ id }: { id: string }): JSX.Element => <SignInSheetCell id={id} />

export default SignInSheetPage
