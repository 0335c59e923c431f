import { useState } from 'react'

import { routes } from '@redwoodjs/router'

import { TourBooking } from 'src/components/tours/TourBooking'
import { type TourStops, TourWishesForm } from 'src/components/tours/TourWishesForm'
import { Card, PageHeader, Section } from 'src/ui'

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
            <TourWishesForm onPlan={setStops} />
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
