import type { FastifyInstance } from 'fastify'

import type { SimulatorContext } from '../simulator/defineSimulator'

export interface CrmPerson {
  email: string
  firstName?: string
  lastName?: string
  mobile?: string
  phone?: string
  /** Salesforce keeps prospects apart from contacts. */
  lead?: boolean
}

export interface CrmState {
  people: CrmPerson[]
}

export const findPeopleByEmail = ({ people }: CrmState, email: string): CrmPerson[] =>
  people.filter((person) => person.email.toLowerCase() === email.toLowerCase())

export function addPeopleRoute(app: FastifyInstance, context: SimulatorContext<CrmState>): void {
  app.post<{ Body: CrmPerson }>('/_sandbox/people', async ({ body }) => {
    context.state.people.push(body)
    return {}
  })
}
