const NotFoundPage = (): null => null

export default NotFoundPage
