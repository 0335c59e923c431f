import { useState } from 'react'

import { routes } from '@redwoodjs/router'

import { TourBooking } from 'src/components/showings/tours/TourBooking'
import { type TourStops, TourPlanForm } from 'src/components/showings/tours/TourPlanForm'
import { Card, Section } from 'src/ui/Card'
import { PageHeader } from 'src/ui/PageHeader'

function NewTourPage(): JSX.Element {
  const [stops, setStops] = useState<TourStops | null>(null)
  return (
    <>
      <PageHeader
        title="Plan a tour"
        description="Several homes for one client, in the order with the least driving."
        back={{ to: routes.calendar(), label: 'Calendar' }}
      />
      <div className="grid grid-cols-1 gap-8 md:grid-cols-2">
        <Section title="Where and when">
          <Card>
            <TourPlanForm onPlan={setStops} />
          </Card>
        </Section>
        <Section title="The route">
          <TourBooking stops={stops} />
        </Section>
      </div>
    </>
  )
}

export default NewTourPage
