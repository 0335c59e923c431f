import type { ListingChange } from '@prisma/client'

import {
  type AttentionHandler,
  clearAttention,
  DISMISS_ACTION,
  raiseAttention,
} from 'src/domain/attention'
import { findTextBlocks } from 'src/domain/consent'
import { splitName } from 'src/domain/contacts'
import type { SendCondition } from 'src/domain/outbox'
import { toStreetAddress } from 'src/domain/properties'
import { buildBookingUrl, sanitizeName, whereCompletedShowing } from 'src/domain/showings'
import { renderTemplate } from 'src/domain/templates'
import { queueText } from 'src/domain/texting'
import { db, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { formatDollars } from 'src/lib/money'

import { priceCutTemplate } from './templates'

export const PRICE_UNCHANGED = 'priceStands'

const SUBJECT_PREFIX = 'price-cut:'

export const toPriceCutKey = (propertyId: string): string => SUBJECT_PREFIX + propertyId

interface Visitor {
  name: string
  phone: string
  email: string | null
  contactId: string | null
}

/** Finds the visitors who agreed to texts about price changes and can still be texted. */
async function listTextableVisitors(tx: Tx, propertyId: string): Promise<Visitor[]> {
  const showings = await tx.showing.findMany({
    where: { ...whereCompletedShowing(), propertyId, consented: true },
  })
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
  const blocks = await findTextBlocks(tx, visitors, 'bulk')
  return visitors.filter((_, index) => !blocks[index])
}

/** Returns null if the home is no longer for sale at the price that this change set. */
async function findCurrentPriceCut(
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

export async function offerToTextPriceCut(
  tx: Tx,
  propertyId: string,
  changeId: string
): Promise<void> {
  const key = toPriceCutKey(propertyId)
  const earlier = await tx.attentionItem.findUnique({ where: { key } })
  if (earlier?.subjectId === changeId) return
  const offered = earlier && (await findCurrentPriceCut(tx, earlier.subjectId as string))
  if (earlier && !offered) await clearAttention(tx, key)

  const cut = await findCurrentPriceCut(tx, changeId)
  if (!cut || !isNewToVisitors(cut, offered)) return
  const count = (await listTextableVisitors(tx, propertyId)).length
  if (count === 0) return
  const { address, agentId } = await tx.property.findUniqueOrThrow({ where: { id: propertyId } })
  await raiseAttention(tx, {
    key,
    kind: 'price_cut',
    subjectId: changeId,
    ownerId: agentId,
    title: `${toStreetAddress(address)} is down to ${formatDollars(cut.price ?? 0)}`,
    cause: `${count === 1 ? 'One person' : `${count} people`} toured it and agreed to texts about price changes.`,
    link: { path: `/properties/${propertyId}`, label: 'See who' },
    actions: [{ id: 'text', label: 'Text them the new price' }, DISMISS_ACTION],
  })
}

export const textPriceCut: AttentionHandler = async (tx, { subjectId }) => {
  const cut = await findCurrentPriceCut(tx, subjectId as string)
  if (!cut) throw conflict('The home is no longer for sale at that price.')
  const { address, agentId } = await tx.property.findUniqueOrThrow({
    where: { id: cut.propertyId },
  })
  const agent = await tx.user.findUniqueOrThrow({ where: { id: agentId } })
  const subject = SUBJECT_PREFIX + cut.id
  for (const { name, phone, contactId } of await listTextableVisitors(tx, cut.propertyId)) {
    const body = await renderTemplate(tx, priceCutTemplate, {
      address,
      agent_name: agent.name,
      first_name: splitName(sanitizeName(name)).firstName,
      price: formatDollars(cut.price ?? 0),
      previous_price: formatDollars(cut.previousPrice ?? 0),
      link: buildBookingUrl(cut.propertyId),
    })
    const text = { agentId, contactId, body, subject, to: phone, condition: PRICE_UNCHANGED }
    await queueText(tx, { ...text, key: `${subject}:${phone}`, purpose: 'bulk' })
  }
}

/** Checks the price again before sending, because the text may have waited overnight. */
export const checkPriceUnchanged: SendCondition = async ({ subject }) =>
  (await findCurrentPriceCut(db, subject?.slice(SUBJECT_PREFIX.length) ?? ''))
    ? null
    : { drop: 'The home is no longer for sale at that price.' }
