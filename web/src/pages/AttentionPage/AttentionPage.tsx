import AttentionCell from 'src/components/today/AttentionCell'
import { PageHeader } from 'src/ui/PageHeader'

const AttentionPage = (): JSX.Element => (
  <>
    <PageHeader title="Needs attention" description="Things that need your decision." />
    <AttentionCell />
  </>
)

export default AttentionPage
