const InboxPage = (): null => null

export default InboxPage
