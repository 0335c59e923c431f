import { routes } from '@redwoodjs/router'

import FollowUpRulesCell from 'src/components/followUps/FollowUpRulesCell'
import { PageHeader } from 'src/ui/PageHeader'

const FollowUpRulesPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Follow-up rules"
      description="The first rule that matches a meeting’s title applies."
      back={{ to: routes.followUps(), label: 'Follow-ups' }}
    />
    <FollowUpRulesCell />
  </>
)

export default FollowUpRulesPage
