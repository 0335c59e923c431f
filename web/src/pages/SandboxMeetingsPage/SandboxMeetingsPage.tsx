import FollowUpsCell from 'src/components/followUps/FollowUpsCell'
import { SandboxMeetingForm } from 'src/components/sandbox/SandboxMeetingForm'
import { Section } from 'src/ui/Card'
import { PageHeader } from 'src/ui/PageHeader'

const SandboxMeetingsPage = (): JSX.Element => (
  <>
    <PageHeader
      title="Meetings"
      description="Put a meeting in your simulated calendar, and watch its follow-up appear."
    />
    <SandboxMeetingForm />
    <Section
      title="Upcoming follow-ups"
      description="“Send now” sends one without waiting. Skipped ones are under Follow-ups."
    >
      <FollowUpsCell view="coming" />
    </Section>
  </>
)

export default SandboxMeetingsPage
