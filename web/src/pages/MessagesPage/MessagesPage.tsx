const MessagesPage = (): null => null

export default MessagesPage
