const ForgotPasswordPage = (): null => null

export default ForgotPasswordPage
