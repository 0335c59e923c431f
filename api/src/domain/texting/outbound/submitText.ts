import type { Message } from '@prisma/client'

import { ownText, sendOwnText } from 'src/domain/messaging/sending/ownText'
import { db } from 'src/lib/db'
import { validate } from 'src/lib/validation'

/** Validates a text that a user wrote and queues it in a transaction of its own. */
export function submitText(userId: string, input: unknown): Promise<Message> {
  const text = validate(ownText, input)
  return db.$transaction((tx) => sendOwnText(tx, userId, text))
}
