import { Route } from 'lucide-react'

import { routes } from '@redwoodjs/router'

import { LinkButton } from 'src/ui/Button'

export const PlanTourLink = (): JSX.Element => (
  <LinkButton icon={Route} to={routes.newTour()}>
    Plan a tour
  </LinkButton>
)
