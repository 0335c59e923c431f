const ThreadPage = (): null => null

export default ThreadPage
