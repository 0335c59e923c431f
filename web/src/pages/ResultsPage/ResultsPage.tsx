import FunnelsCell from 'src/components/selling/FunnelsCell'
import { PageHeader } from 'src/ui'

const ResultsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Results"
      description="Which posts brought visitors, and which visitors came to see the home."
    />
    <FunnelsCell />
  </>
)

export default ResultsPage
