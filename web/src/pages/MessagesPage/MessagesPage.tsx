import {
  type FilterParams,
  MessageFilters,
  readFilter,
} from 'src/components/messaging/MessageFilters'
import MessagesCell from 'src/components/messaging/MessagesCell'
import { PageHeader } from 'src/ui'

function MessagesPage(params: FilterParams): JSX.Element {
  const filter = readFilter(params)
  return (
    <>
      <PageHeader title="Messages" description="Every text, in and out, and what became of it." />
      <MessageFilters filter={filter} />
      <MessagesCell filter={filter} />
    </>
  )
}

export default MessagesPage
