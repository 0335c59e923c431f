import type { Feedback, Prisma } from '@prisma/client'
import { z } from 'zod'

import { findLatestFollowUp } from 'src/domain/followUps'
import {
  FEEDBACK_TOKEN_PURPOSE,
  buildFeedbackUrl,
  findShowing,
  limitFormAttempts,
  type ShowingWithProperty,
  toShowingId,
} from 'src/domain/showings'
import { renderTemplate } from 'src/domain/templates'
import type { TextResponder } from 'src/domain/texting'
import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { encrypt } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { readSignedId } from 'src/lib/signedId'
import { DAY, fromNow } from 'src/lib/time'
import { between, optional, paragraph, validate } from 'src/lib/validation'

import { ratingThanksTemplate } from './templates'

const LINK_LIFETIME = 30 * DAY
const MAX_COMMENT_LENGTH = 1000

const feedbackInput = z.object({
  rating: between(1, 5),
  price: z.enum(['low', 'right', 'high']).nullish(),
  comment: optional(paragraph(MAX_COMMENT_LENGTH).transform(encrypt)),
})

export async function findShowingToRate(token: string): Promise<ShowingWithProperty | null> {
  const id = readSignedId(FEEDBACK_TOKEN_PURPOSE, token)
  const status: Prisma.EnumShowingStatusFilter = { in: ['confirmed', 'completed'] }
  return id ? findShowing({ id, status, endsAt: { gt: fromNow(-LINK_LIFETIME) } }) : null
}

/** Saves an answer, and hides it from the seller until the agent shares it again. */
async function saveFeedback(
  tx: Tx,
  showingId: string,
  feedback: z.infer<typeof feedbackInput>
): Promise<void> {
  const data = { ...feedback, shared: false, sharedComment: null, at: new Date() }
  await tx.feedback.upsert({ where: { showingId }, create: { showingId, ...data }, update: data })
  const text = `The client rated it ${feedback.rating} of 5`
  await tx.showingEntry.create({ data: { showingId, text, at: data.at } })
}

export async function submitFeedback(token: string, input: object, address: string): Promise<void> {
  await limitFormAttempts(address)
  const showing = await findShowingToRate(token)
  if (!showing) throw notFound('form')
  const feedback = validate(feedbackInput, input)
  await db.$transaction((tx) => saveFeedback(tx, showing.id, feedback))
}

const RATING_PATTERN = /^([1-5])(?:\s*(?:\/|OF|OUT OF)\s*5|\s*STARS?)?$/

/**
 * Treats a number as a rating only if it replies to a showing's follow-up and the agent has not
 * texted since.
 */
export const handleRatingReply: TextResponder = async (tx, { from, keyword }) => {
  const rating = Number(RATING_PATTERN.exec(keyword)?.[1])
  const followUp = rating ? await findLatestFollowUp(tx, from) : null
  if (!followUp?.meeting.startsWith('showing:') || !followUp.messageId) return null
  const { createdAt } = await tx.message.findUniqueOrThrow({ where: { id: followUp.messageId } })
  const whereTextedSince = { to: from, purpose: 'manual', createdAt: { gt: createdAt } } as const
  if (await tx.message.count({ where: whereTextedSince })) return null

  const showingId = toShowingId(followUp.meeting)
  await saveFeedback(tx, showingId, { rating })
  return renderTemplate(tx, ratingThanksTemplate, { link: buildFeedbackUrl(showingId) })
}

export async function setFeedbackShared(
  actor: Actor,
  showingId: string,
  shared: boolean,
  comment?: string | null
): Promise<Feedback> {
  const sharedText = validate(optional(paragraph(MAX_COMMENT_LENGTH)), comment, 'comment')
  const [feedback] = await db.feedback.updateManyAndReturn({
    where: { showingId, showing: { property: { agentId: whereOwnedBy(actor) } } },
    data: { shared, sharedComment: shared ? (sharedText ?? null) : null },
  })
  if (!feedback) throw notFound('feedback')
  return feedback
}
