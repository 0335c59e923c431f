import type { MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { deleteOwnSavedReply, listSavedReplies, upsertSavedReply } from 'src/domain/texting/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { MAX_SMS_LENGTH } from 'src/lib/smsSegments'
import { line, paragraph, validate } from 'src/lib/validation'

const replyInput = z.object({
  title: line(60),
  body: paragraph(MAX_SMS_LENGTH).refine(Boolean, 'This is required.'),
})

export const savedReplies: QueryResolvers['savedReplies'] = () =>
  listSavedReplies(getCurrentActor().id)

export const saveReply: MutationResolvers['saveReply'] = (args) =>
  upsertSavedReply(getCurrentActor().id, validate(replyInput, args))

export const deleteSavedReply: MutationResolvers['deleteSavedReply'] = async ({ id }) => {
  await deleteOwnSavedReply(getCurrentActor().id, id)
  return true
}
