import FunnelsCell from 'src/components/sellers/FunnelsCell'
import { PageHeader } from 'src/ui/PageHeader'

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
