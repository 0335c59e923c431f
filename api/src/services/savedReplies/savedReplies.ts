import type { MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { MAX_BODY_LENGTH } from 'src/domain/messaging/segments'
import {
  deleteSavedReply as deleteOwnSavedReply,
  listSavedReplies,
  upsertSavedReply,
} from 'src/domain/texting/inbox/savedReplies'
import { line, paragraph, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'

const replyInput = z.object({
  title: line(60),
  body: paragraph(MAX_BODY_LENGTH).refine(Boolean, 'This is required.'),
})

export const savedReplies: QueryResolvers['savedReplies'] = () => listSavedReplies(actor().id)

export const saveReply: MutationResolvers['saveReply'] = (args) =>
  upsertSavedReply(actor().id, validate(replyInput, args))

export const deleteSavedReply: MutationResolvers['deleteSavedReply'] = async ({ id }) => {
  await deleteOwnSavedReply(actor().id, id)
  return true
}
