import { SetupPrompt } from 'src/components/operations/SetupPrompt'
import { toDayRange } from 'src/components/showings/agenda/agendaQuery'
import { BookForClient } from 'src/components/showings/BookForClient'
import ShowingsCell from 'src/components/showings/ShowingsCell'
import AttentionSummaryCell from 'src/components/today/AttentionSummaryCell'
import FirstStepsCell from 'src/components/today/FirstStepsCell'
import RequestsCell from 'src/components/today/RequestsCell'
import TodayCell from 'src/components/today/TodayCell'
import TodayCountsCell from 'src/components/today/TodayCountsCell'
import WeekAheadCell from 'src/components/today/WeekAheadCell'
import { formatDay } from 'src/lib/days'
import { useMe } from 'src/lib/useMe'
import { useToday } from 'src/lib/useToday'
import { Section } from 'src/ui/Card'
import { PageHeader } from 'src/ui/PageHeader'

function HomePage(): JSX.Element {
  const { timeZone, isAdmin } = useMe()
  const day = useToday(timeZone)
  const today = toDayRange(day, 1, timeZone)
  return (
    <>
      <PageHeader
        title="Today"
        description={formatDay(day, { weekday: 'long', month: 'long', day: 'numeric' })}
        actions={<BookForClient />}
      />
      <SetupPrompt />
      <TodayCountsCell />
      <FirstStepsCell />
      <div className="grid grid-cols-1 gap-8 xl:grid-cols-[minmax(0,1fr)_22rem] xl:grid-rows-[auto_1fr]">
        <Section title="Your agenda">
          <TodayCell {...today} />
        </Section>
        <div className="space-y-8 xl:row-span-2">
          <Section title="The week ahead">
            <WeekAheadCell {...toDayRange(day, 7, timeZone)} />
          </Section>
          <div id="requests" className="scroll-mt-4 empty:hidden">
            <RequestsCell />
          </div>
          <Section title="Needs attention">
            <AttentionSummaryCell />
          </Section>
        </div>
        <Section title={isAdmin ? 'Upcoming showings for the team' : 'Upcoming showings'}>
          <ShowingsCell from={today.to} status={['confirmed', 'requested']} first={8} />
        </Section>
      </div>
    </>
  )
}

export default HomePage
