import { routes } from '@redwoodjs/router'

import NewPropertyCell from 'src/components/properties/NewPropertyCell'
import { PageHeader } from 'src/ui'

const NewPropertyPage = (): JSX.Element => (
  <div className="max-w-3xl space-y-6">
    <PageHeader
      title="Add a property"
      description="Its booking link and photo come next."
      back={{ to: routes.properties(), label: 'Properties' }}
    />
    <NewPropertyCell />
  </div>
)

export default NewPropertyPage
