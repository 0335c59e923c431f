import type { MessageRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import {
  buildMediaPath,
  describeMessageError,
  findMessage,
  listMessageMedia,
  listMessages,
  loadMessageHistory,
  loadMessagePerson,
  MICROS_PER_DOLLAR,
  submitManualText,
  TEXT_PHOTO_TYPE,
} from 'src/domain/texting/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { type Complete, optionalAgentName } from 'src/http/graphql/resolvers'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { phone } from 'src/lib/phone'
import { optional, validate } from 'src/lib/validation'

const recipientFilter = z.object({ phone: optional(phone()) })

export const message: QueryResolvers['message'] = ({ id }) => findMessage(getCurrentActor(), { id })

export const messageStatus: QueryResolvers['messageStatus'] = ({ sid }) =>
  findMessage(getCurrentActor(), { sid })

export const messages: QueryResolvers['messages'] = (args) => {
  const filter = { ...args.filter, ...validate(recipientFilter, args.filter ?? {}) }
  return listMessages(getCurrentActor(), filter, args)
}

export const sendSms: MutationResolvers['sendSms'] = (args) =>
  submitManualText(getCurrentActor().id, args)

export const Message: Complete<MessageRelationResolvers> = {
  body: (_args, { root }) => decrypt(root.body),
  errorMessage: (_args, { root }) => describeMessageError(root),
  price: (_args, { root }) => root.priceMicros / MICROS_PER_DOLLAR,
  history: (_args, { root }) => loadMessageHistory(root),
  partyName: async (_args, { root }) => (await loadMessagePerson(db, root)).name,
  agentName: optionalAgentName,
  attachments: async (_args, { root }) =>
    (root.photoCount > 0 ? await listMessageMedia(db, root.id) : []).map(
      ({ id, contentType, sourceUrl }) => ({
        id,
        isPhoto: contentType === TEXT_PHOTO_TYPE,
        url: sourceUrl ? null : buildMediaPath(id, 'page'),
      })
    ),
}
