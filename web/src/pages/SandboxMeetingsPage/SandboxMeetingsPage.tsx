import FollowUpsCell from 'src/components/followUps/FollowUpsCell'
import { SandboxMeetingForm } from 'src/components/followUps/SandboxMeetingForm'
import { PageHeader, Section } from 'src/ui'

const SandboxMeetingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Meetings"
      description="Put a meeting in your simulated calendar, and watch its follow-up appear."
    />
    <SandboxMeetingForm />
    <Section
      title="Coming follow-ups"
      description="“Send now” makes one due at once. Skipped ones are under Follow-ups."
    >
      <FollowUpsCell view="coming" />
    </Section>
  </>
)

export default SandboxMeetingsPage
