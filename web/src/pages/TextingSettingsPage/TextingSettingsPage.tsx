import TextingSettingsCell from 'src/components/texting/settings/TextingSettingsCell'
import { PageHeader } from 'src/ui/PageHeader'

const TextingSettingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Texting"
      description="Your Twilio account, the numbers that texts come from, and quiet hours."
    />
    <TextingSettingsCell />
  </>
)

export default TextingSettingsPage
