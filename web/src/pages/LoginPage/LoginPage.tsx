const LoginPage = (): null => null

export default LoginPage
