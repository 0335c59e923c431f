import { forbidden } from './errors'

/** Describes the logged-in user or API key owner who makes a request. */
export type Actor = {
  id: string
  name: string
  email: string
  role: 'admin' | 'agent'
  timeZone: string
}

export const isAdmin = (actor: Actor): boolean => actor.role === 'admin'

export function requireAdmin(actor: Actor): void {
  if (!isAdmin(actor)) throw forbidden('Only an admin can do this.')
}

/** Returns the `where` value that limits an agent to their own rows. An admin sees every row. */
export const whereOwnedBy = (actor: Actor): string | undefined =>
  isAdmin(actor) ? undefined : actor.id
