import type { ListingChange } from '@prisma/client'

import {
  type AttentionHandler,
  clearAttention,
  DISMISS,
  raiseAttention,
} from 'src/domain/attention/attention'
import { splitName } from 'src/domain/contacts/names'
import { barsTo } from 'src/domain/messaging/eligibility'
import { queueText } from 'src/domain/messaging/queue'
import type { Condition } from 'src/domain/outbox/channel'
import { bookingUrl } from 'src/domain/scheduling/links'
import { textableName } from 'src/domain/scheduling/names'
import { streetOf } from 'src/domain/scheduling/properties'
import { renderTemplate } from 'src/domain/templates/templates'
import { db, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { dollars } from 'src/lib/money'

import { held } from './held'
import { priceCutWording } from './wording'

export const PRICE_STANDS = 'priceStands'

const SUBJECT_PREFIX = 'price-cut:'

export const priceCutKey = (propertyId: string): string => SUBJECT_PREFIX + propertyId

interface Visitor {
  name: string
  phone: string
  email: string | null
  contactId: string | null
}

/** Finds the visitors who agreed to texts about price changes and can still be texted. */
async function willingVisitors(tx: Tx, propertyId: string): Promise<Visitor[]> {
  const showings = await tx.showing.findMany({ where: { ...held(), propertyId, consented: true } })
  const signIns = await tx.signIn.findMany({
    where: { openHouse: { propertyId }, consented: true },
  })
  const all: Visitor[] = [
    ...signIns,
    ...showings.map((s) => ({
      name: s.clientName,
      phone: s.clientPhone,
      email: s.clientEmail,
      contactId: s.contactId,
    })),
  ]
  const visitors = [...new Map(all.map((visitor) => [visitor.phone, visitor])).values()]
  const blocks = await barsTo(tx, visitors, 'bulk')
  return visitors.filter((_, index) => !blocks[index])
}

/** Returns null if the home is no longer for sale at the price that this change set. */
async function standingCut(
  tx: Tx,
  changeId: string
): Promise<(ListingChange & { propertyId: string }) | null> {
  const change = await tx.listingChange.findUnique({
    where: { id: changeId },
    include: { listing: true },
  })
  if (!change?.price || !change.previousPrice || change.price >= change.previousPrice) return null
  const { status, price, propertyId } = change.listing
  return status === 'active' && price === change.price && propertyId
    ? { ...change, propertyId }
    : null
}

/**
 * Also compares with the cut offered from another feed, because a cut is marked as a duplicate only
 * if it was posted.
 */
function isNewToVisitors(cut: ListingChange, offered: ListingChange | null): boolean {
  if (cut.announcement === 'correction' || cut.announcement === 'duplicate') return false
  return (
    !offered || offered.listingId === cut.listingId || Number(cut.price) < Number(offered.price)
  )
}

export async function offerPriceCut(tx: Tx, propertyId: string, changeId: string): Promise<void> {
  const key = priceCutKey(propertyId)
  const earlier = await tx.attentionItem.findUnique({ where: { key } })
  if (earlier?.subjectId === changeId) return
  const offered = earlier && (await standingCut(tx, earlier.subjectId as string))
  if (earlier && !offered) await clearAttention(tx, key)

  const cut = await standingCut(tx, changeId)
  if (!cut || !isNewToVisitors(cut, offered)) return
  const count = (await willingVisitors(tx, propertyId)).length
  if (count === 0) return
  const { address, agentId } = await tx.property.findUniqueOrThrow({ where: { id: propertyId } })
  await raiseAttention(tx, {
    key,
    kind: 'price_cut',
    subjectId: changeId,
    ownerId: agentId,
    title: `${streetOf(address)} is down to ${dollars(cut.price ?? 0)}`,
    cause: `${count === 1 ? 'One person' : `${count} people`} toured it and agreed to texts about price changes.`,
    link: { path: `/properties/${propertyId}`, label: 'See who' },
    actions: [{ id: 'text', label: 'Text them the new price' }, DISMISS],
  })
}

export const textPriceCut: AttentionHandler = async (tx, { subjectId }) => {
  const cut = await standingCut(tx, subjectId as string)
  if (!cut) throw conflict('The home is no longer for sale at that price.')
  const { address, agentId } = await tx.property.findUniqueOrThrow({
    where: { id: cut.propertyId },
  })
  const agent = await tx.user.findUniqueOrThrow({ where: { id: agentId } })
  const subject = SUBJECT_PREFIX + cut.id
  for (const { name, phone, contactId } of await willingVisitors(tx, cut.propertyId)) {
    const body = await renderTemplate(tx, priceCutWording, {
      address,
      agent_name: agent.name,
      first_name: splitName(textableName(name)).firstName,
      price: dollars(cut.price ?? 0),
      previous_price: dollars(cut.previousPrice ?? 0),
      link: bookingUrl(cut.propertyId),
    })
    const text = { agentId, contactId, body, subject, to: phone, condition: PRICE_STANDS }
    await queueText(tx, { ...text, key: `${subject}:${phone}`, purpose: 'bulk' })
  }
}

/** Checks the price again before sending, because the text may have waited overnight. */
export const priceStands: Condition = async ({ subject }) =>
  (await standingCut(db, subject?.slice(SUBJECT_PREFIX.length) ?? ''))
    ? null
    : { drop: 'The home is no longer for sale at that price.' }
