import { routes } from '@redwoodjs/router'

import { BulkTextForm } from 'src/components/bulkTexts/BulkTextForm'
import SenderNoticeCell from 'src/components/texting/SenderNoticeCell'
import { PageHeader } from 'src/ui/PageHeader'

const NewBulkTextPage = (): JSX.Element => (
  <>
    <PageHeader
      title="New bulk text"
      back={{ to: routes.bulkTexts(), label: 'Bulk texts' }}
      description="Only contacts who agreed to texts get it. You will see the cost and who is skipped before it is sent."
    />
    <SenderNoticeCell />
    <BulkTextForm />
  </>
)

export default NewBulkTextPage
