import { routes } from '@redwoodjs/router'

import { BulkTextForm } from 'src/components/bulk/BulkTextForm'
import SenderNoticeCell from 'src/components/messaging/SenderNoticeCell'
import { PageHeader } from 'src/ui'

const NewBulkTextPage = (): JSX.Element => (
  <>
    <PageHeader
      title="New bulk text"
      back={{ to: routes.bulkTexts(), label: 'Bulk texts' }}
      description="Only contacts who agreed to texts get it. You see who is skipped, and the cost, before it goes."
    />
    <SenderNoticeCell />
    <BulkTextForm />
  </>
)

export default NewBulkTextPage
