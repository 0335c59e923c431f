import AttentionCell from 'src/components/attention/AttentionCell'
import { PageHeader } from 'src/ui'

const AttentionPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Needs attention"
      description="What Porchlight cannot settle without a person."
    />
    <AttentionCell />
  </>
)

export default AttentionPage
