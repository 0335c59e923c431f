import TextingSettingsCell from 'src/components/texting/TextingSettingsCell'
import { PageHeader } from 'src/ui'

const TextingSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Texting"
      description="The Twilio account, whose number texts come from, and when they may go."
    />
    <TextingSettingsCell />
  </>
)

export default TextingSettingsPage
