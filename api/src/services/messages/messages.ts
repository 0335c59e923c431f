import type { Message as MessageRow } from '@prisma/client'

import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { explainErrorCode } from 'src/providers/twilio/errorCodes'
import { actor } from 'src/server/actor'

type Of = { root: MessageRow }

export const unreadCount = (): Promise<number> =>
  db.thread.count({ where: { unread: { gt: 0 }, OR: [{ agentId: actor().id }, { agentId: null }] } })

export const Message = {
  body: (_: unknown, { root }: Of): string => decrypt(root.body),
  errorMessage: (_: unknown, { root }: Of): string | null =>
    root.reason ?? (root.errorCode ? explainErrorCode(root.errorCode) : null),
}
