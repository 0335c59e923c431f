import type { MessageRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { historyOf } from 'src/domain/messaging/history'
import { mediaOf, mediaPath } from 'src/domain/messaging/media/links'
import { PHOTO_TYPE } from 'src/domain/messaging/media/photos'
import { explain, findMessage, listMessages } from 'src/domain/messaging/messages'
import { partyOf } from 'src/domain/messaging/party'
import { MICROS_PER_DOLLAR } from 'src/domain/messaging/policy'
import { submitText } from 'src/domain/texting/outbound/submitText'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { phone } from 'src/lib/phone'
import { optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { type Complete, optionalAgentName } from 'src/server/resolvers'

const recipientFilter = z.object({ phone: optional(phone()) })

export const message: QueryResolvers['message'] = ({ id }) => findMessage(actor(), { id })

export const messageStatus: QueryResolvers['messageStatus'] = ({ sid }) =>
  findMessage(actor(), { sid })

export const messages: QueryResolvers['messages'] = (args) => {
  const filter = { ...args.filter, ...validate(recipientFilter, args.filter ?? {}) }
  return listMessages(actor(), filter, args)
}

export const sendSms: MutationResolvers['sendSms'] = (args) => submitText(actor().id, args)

export const Message: Complete<MessageRelationResolvers> = {
  body: (_args, { root }) => decrypt(root.body),
  errorMessage: (_args, { root }) => explain(root),
  price: (_args, { root }) => root.priceMicros / MICROS_PER_DOLLAR,
  history: (_args, { root }) => historyOf(root),
  partyName: async (_args, { root }) => (await partyOf(db, root)).name,
  agentName: optionalAgentName,
  attachments: async (_args, { root }) =>
    (root.photoCount > 0 ? await mediaOf(db, root.id) : []).map(
      ({ id, contentType, sourceUrl }) => ({
        id,
        isPhoto: contentType === PHOTO_TYPE,
        url: sourceUrl ? null : mediaPath(id, 'page'),
      })
    ),
}
