import { forbidden } from './errors'

/** Who is asking. */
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

/** The `where` value for an owner column: an agent's own rows, or all of them for an admin. */
export const ownerFilter = (actor: Actor): string | undefined =>
  isAdmin(actor) ? undefined : actor.id
