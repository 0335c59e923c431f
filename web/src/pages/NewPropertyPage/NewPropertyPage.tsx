import { routes } from '@redwoodjs/router'

import NewPropertyCell from 'src/components/properties/NewPropertyCell'
import { PageHeader } from 'src/ui/PageHeader'

const NewPropertyPage = (): JSX.Element => (
  <div className="max-w-3xl space-y-6">
    <PageHeader
      title="Add a property"
      description="After you save it, you get its booking link and can add a photo."
      back={{ to: routes.properties(), label: 'Properties' }}
    />
    <NewPropertyCell />
  </div>
)

export default NewPropertyPage
