const MessagePage = (): null => null

export default MessagePage
