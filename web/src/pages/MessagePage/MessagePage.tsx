import MessageCell from 'src/components/texting/messages/MessageCell'

const MessagePage = ({ id }: { id: string }): JSX.Element => <MessageCell id={id} />

export default MessagePage
