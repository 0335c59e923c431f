const FatalErrorPage = (): null => null

export default FatalErrorPage
