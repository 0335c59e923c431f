const ResetPasswordPage = (): null => null

export default ResetPasswordPage
