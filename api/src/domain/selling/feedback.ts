import type { Feedback, Prisma } from '@prisma/client'
import { z } from 'zod'

import { latestFollowUp } from 'src/domain/followUps/send'
import type { Responder } from 'src/domain/messaging/responder'
import { limitAttempts } from 'src/domain/scheduling/limits'
import { FEEDBACK, feedbackUrl, showingIdOf } from 'src/domain/scheduling/links'
import { findShowing, type ShowingAt } from 'src/domain/scheduling/showing'
import { renderTemplate } from 'src/domain/templates/templates'
import { type Actor, ownerFilter } from 'src/lib/actor'
import { encrypt } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { idOfSigned } from 'src/lib/signedId'
import { DAY, fromNow } from 'src/lib/time'
import { between, optional, paragraph, validate } from 'src/lib/validation'

import { ratingWording } from './wording'

const LINK_LIFE = 30 * DAY
const MAX_COMMENT = 1000

const answers = z.object({
  rating: between(1, 5),
  price: z.enum(['low', 'right', 'high']).nullish(),
  comment: optional(paragraph(MAX_COMMENT).transform(encrypt)),
})

export async function showingToRate(token: string): Promise<ShowingAt | null> {
  const id = idOfSigned(FEEDBACK, token)
  const status: Prisma.EnumShowingStatusFilter = { in: ['confirmed', 'completed'] }
  return id ? findShowing({ id, status, endsAt: { gt: fromNow(-LINK_LIFE) } }) : null
}

/** Saves an answer, and hides it from the seller until the agent shares it again. */
async function record(tx: Tx, showingId: string, feedback: z.infer<typeof answers>): Promise<void> {
  const data = { ...feedback, shared: false, sharedComment: null, at: new Date() }
  await tx.feedback.upsert({ where: { showingId }, create: { showingId, ...data }, update: data })
  const text = `The client rated it ${feedback.rating} of 5`
  await tx.showingEntry.create({ data: { showingId, text, at: data.at } })
}

export async function giveFeedback(token: string, input: object, address: string): Promise<void> {
  await limitAttempts(address)
  const showing = await showingToRate(token)
  if (!showing) throw notFound('form')
  const feedback = validate(answers, input)
  await db.$transaction((tx) => record(tx, showing.id, feedback))
}

const RATING = /^([1-5])(?:\s*(?:\/|OF|OUT OF)\s*5|\s*STARS?)?$/

/**
 * Treats a number as a rating only if it replies to a showing's follow-up and the agent has not
 * texted since.
 */
export const rateByText: Responder = async (tx, { from, keyword }) => {
  const rating = Number(RATING.exec(keyword)?.[1])
  const followUp = rating ? await latestFollowUp(tx, from) : null
  if (!followUp?.meeting.startsWith('showing:') || !followUp.messageId) return null
  const { createdAt } = await tx.message.findUniqueOrThrow({ where: { id: followUp.messageId } })
  const whereTextedSince = { to: from, purpose: 'manual', createdAt: { gt: createdAt } } as const
  if (await tx.message.count({ where: whereTextedSince })) return null

  const showingId = showingIdOf(followUp.meeting)
  await record(tx, showingId, { rating })
  return renderTemplate(tx, ratingWording, { link: feedbackUrl(showingId) })
}

export async function shareFeedback(
  actor: Actor,
  showingId: string,
  shared: boolean,
  comment?: string | null
): Promise<Feedback> {
  const sharedText = validate(optional(paragraph(MAX_COMMENT)), comment, 'comment')
  const [feedback] = await db.feedback.updateManyAndReturn({
    where: { showingId, showing: { property: { agentId: ownerFilter(actor) } } },
    data: { shared, sharedComment: shared ? (sharedText ?? null) : null },
  })
  if (!feedback) throw notFound('feedback')
  return feedback
}
