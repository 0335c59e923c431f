import ThreadCell from 'src/components/texting/inbox/ThreadCell'

const ThreadPage = ({ threadId }: { threadId: string }): JSX.Element => (
  <ThreadCell key={threadId} id={threadId} />
)

export default ThreadPage
