import MessageCell from 'src/components/messaging/MessageCell'

const MessagePage = ({ id }: { id: string }): JSX.Element => <MessageCell id={id} />

export default MessagePage
