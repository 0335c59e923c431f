import {
  type FilterParams,
  MessageFilters,
  parseMessageFilter,
} from 'src/components/texting/messages/MessageFilters'
import MessagesCell from 'src/components/texting/messages/MessagesCell'
import { PageHeader } from 'src/ui/PageHeader'

function MessagesPage(params: FilterParams): JSX.Element {
  const filter = parseMessageFilter(params)
  return (
    <>
      <PageHeader title="Messages" description="Every text, in and out, and its delivery status." />
      <MessageFilters filter={filter} />
      <MessagesCell filter={filter} />
    </>
  )
}

export default MessagesPage
