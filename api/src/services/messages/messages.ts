import type { Message as MessageRow } from '@prisma/client'
import { z } from 'zod'

import { type HistoryEntry, historyOf } from 'src/domain/messaging/history'
import { mediaOf, mediaPath } from 'src/domain/messaging/media/links'
import { PHOTO_TYPE } from 'src/domain/messaging/media/photos'
import {
  explain,
  findMessage,
  listMessages,
  type MessageFilter,
} from 'src/domain/messaging/messages'
import { partyOf } from 'src/domain/messaging/party'
import { MICROS_PER_DOLLAR } from 'src/domain/messaging/policy'
import { type OwnText, ownText, sendOwnText } from 'src/domain/messaging/sending/ownText'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import type { Page, PageArgs } from 'src/lib/paging'
import { phone } from 'src/lib/phone'
import { optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import { agentName, type Parent } from 'src/server/resolvers'

type Of = Parent<MessageRow>

interface Attachment {
  id: string
  isPhoto: boolean
  url: string | null
}

const recipient = z.object({ phone: optional(phone()) })

export const message = ({ id }: { id: string }): Promise<MessageRow | null> =>
  findMessage(actor(), { id })

export const messageStatus = ({ sid }: { sid: string }): Promise<MessageRow | null> =>
  findMessage(actor(), { sid })

export function messages(
  args: PageArgs & { filter?: MessageFilter | null }
): Promise<Page<MessageRow>> {
  const filter = { ...args.filter, ...validate(recipient, args.filter ?? {}) }
  return listMessages(actor(), filter, args)
}

export function sendSms(args: OwnText): Promise<MessageRow> {
  const { id } = actor()
  const text = validate(ownText, args)
  return db.$transaction((tx) => sendOwnText(tx, id, text))
}

export const Message = {
  body: (_: unknown, { root }: Of): string => decrypt(root.body),
  errorMessage: (_: unknown, { root }: Of): string | null => explain(root),
  price: (_: unknown, { root }: Of): number => root.priceMicros / MICROS_PER_DOLLAR,
  history: (_: unknown, { root }: Of): Promise<HistoryEntry[]> => historyOf(root),
  partyName: async (_: unknown, { root }: Of): Promise<string> => (await partyOf(db, root)).name,
  agentName: (_: unknown, { root: { agentId } }: Of): Promise<string> | null =>
    agentId ? agentName(_, { root: { agentId } }) : null,
  attachments: async (_: unknown, { root }: Of): Promise<Attachment[]> =>
    (root.photoCount > 0 ? await mediaOf(db, root.id) : []).map(
      ({ id, contentType, sourceUrl }) => ({
        id,
        isPhoto: contentType === PHOTO_TYPE,
        url: sourceUrl ? null : mediaPath(id, 'page'),
      })
    ),
}
