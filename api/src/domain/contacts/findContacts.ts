import type { Contact, Prisma } from '@prisma/client'

import { type Actor, isAdmin } from 'src/lib/actor'
import type { Tx } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { whereContains } from 'src/lib/search'

/** Matches an agent's own rows and the shared queue's. For an admin it matches all rows. */
export const whereOwnOrShared = (actor: Actor): { OR?: { agentId: string | null }[] } =>
  isAdmin(actor) ? {} : { OR: [{ agentId: actor.id }, { agentId: null }] }

export async function requireContact(tx: Tx, actor: Actor, id: string): Promise<Contact> {
  const contact = await tx.contact.findFirst({ where: { id, ...whereOwnOrShared(actor) } })
  if (!contact) throw notFound('contact')
  return contact
}

export const CONTACT_NAME_ORDER: Prisma.ContactOrderByWithRelationInput[] = [
  { searchKey: 'asc' },
  { id: 'asc' },
]

/**
 * Matches contacts whose name, email or phone contains every word, ignoring case, accents and
 * punctuation.
 */
export function whereContactMatches(search?: string | null): Prisma.ContactWhereInput {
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
      searchKey: whereContains(word),
    })),
  }
}
