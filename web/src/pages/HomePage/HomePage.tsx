import FirstStepsCell from 'src/components/home/FirstStepsCell'
import ProblemsCell from 'src/components/home/ProblemsCell'
import RequestsCell from 'src/components/home/RequestsCell'
import TodayCell from 'src/components/home/TodayCell'
import WaitingCell from 'src/components/home/WaitingCell'
import WeekAheadCell from 'src/components/home/WeekAheadCell'
import { daysFrom } from 'src/components/showings/agenda'
import { BookForClient } from 'src/components/showings/BookForClient'
import ShowingsCell from 'src/components/showings/ShowingsCell'
import { SetupPrompt } from 'src/components/system/SetupPrompt'
import { formatDay } from 'src/lib/days'
import { useMe } from 'src/lib/useMe'
import { useToday } from 'src/lib/useToday'
import { PageHeader, Section } from 'src/ui'

function HomePage(): JSX.Element {
  const { timeZone, isAdmin } = useMe()
  const day = useToday(timeZone)
  const today = daysFrom(day, 1, timeZone)
  return (
    <>
      <PageHeader
        title="Today"
        description={formatDay(day, { weekday: 'long', month: 'long', day: 'numeric' })}
        actions={<BookForClient />}
      />
      <SetupPrompt />
      <WaitingCell />
      <FirstStepsCell />
      <div className="grid grid-cols-1 gap-8 xl:grid-cols-[minmax(0,1fr)_22rem] xl:grid-rows-[auto_1fr]">
        <Section title="Your agenda">
          <TodayCell {...today} />
        </Section>
        <div className="space-y-8 xl:row-span-2">
          <Section title="The week ahead">
            <WeekAheadCell {...daysFrom(day, 7, timeZone)} />
          </Section>
          <div id="requests" className="scroll-mt-4 empty:hidden">
            <RequestsCell />
          </div>
          <Section title="Needs attention">
            <ProblemsCell />
          </Section>
        </div>
        <Section title={isAdmin ? 'Coming up across the team' : 'Coming up'}>
          <ShowingsCell from={today.to} status={['confirmed', 'requested']} first={8} />
        </Section>
      </div>
    </>
  )
}

export default HomePage
