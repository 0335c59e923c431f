import type { Contact, Prisma } from '@prisma/client'

import { type Actor, isAdmin } from 'src/lib/actor'
import type { Tx } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { containing } from 'src/lib/search'

/** Matches an agent's own rows and the shared queue's. For an admin it matches all rows. */
export const visibleTo = (actor: Actor): { OR?: { agentId: string | null }[] } =>
  isAdmin(actor) ? {} : { OR: [{ agentId: actor.id }, { agentId: null }] }

export async function findContact(tx: Tx, actor: Actor, id: string): Promise<Contact> {
  const contact = await tx.contact.findFirst({ where: { id, ...visibleTo(actor) } })
  if (!contact) throw notFound('contact')
  return contact
}

export const BY_NAME: Prisma.ContactOrderByWithRelationInput[] = [
  { searchKey: 'asc' },
  { id: 'asc' },
]

/**
 * Matches contacts whose name, email or phone contains every word, ignoring case, accents and
 * punctuation.
 */
export function matching(search?: string | null): Prisma.ContactWhereInput {
  const typed = (search ?? '').trim()
  const words = /^[\s()+.-]*\d[\d\s()+.-]*$/.test(typed)
    ? [typed.replace(/\D/g, '')]
    : typed
        .normalize('NFD')
        .replace(/[\u0300-\u036f'’]/g, '')
        .split(/[\s,]+/)
        .filter(Boolean)
  return {
    AND: words.map((word) => ({
      searchKey: containing(word),
    })),
  }
}
