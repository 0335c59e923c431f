import { Plus } from 'lucide-react'

import { routes } from '@redwoodjs/router'

import BulkTextsCell from 'src/components/bulkTexts/BulkTextsCell'
import { LinkButton } from 'src/ui/Button'
import { PageHeader } from 'src/ui/PageHeader'

const BulkTextsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Bulk texts"
      description="One text to many contacts, now or at a time you choose."
      actions={
        <LinkButton variant="primary" icon={Plus} to={routes.newBulkText()}>
          New bulk text
        </LinkButton>
      }
    />
    <BulkTextsCell />
  </>
)

export default BulkTextsPage
