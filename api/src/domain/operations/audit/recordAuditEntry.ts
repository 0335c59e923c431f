import os from 'node:os'

import type { Actor } from 'src/lib/actor'
import { correlationId } from 'src/lib/correlation'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'

import type { AuditedRecord } from './findAuditSubjects'
import { toLoggedArguments } from './loggedArguments'

export interface AuditAuthor {
  actorId: string | null
  actorName: string
  via: 'session' | 'api_key' | 'link' | 'terminal'
  address?: string
}

export const toAuditAuthor = (
  { id, name }: Pick<Actor, 'id' | 'name'>,
  address: string,
  via: AuditAuthor['via']
): AuditAuthor => ({ actorId: id, actorName: name, via, address })

/** Identifies the person who runs a script by their account on the machine. */
export const getTerminalAuthor = (): AuditAuthor => ({
  actorId: null,
  actorName: `${process.env.SUDO_USER ?? process.env.USER ?? 'someone'} on ${os.hostname()}`,
  via: 'terminal',
})

interface AuditedAction {
  action: string
  subjects?: AuditedRecord[]
  /** These are the call's arguments. Only values that are safe to log are stored. */
  args?: unknown
}

/** Never throws, because the change has already been made and must not appear to have failed. */
export async function recordAuditEntry(
  author: AuditAuthor,
  { action, subjects = [], args }: AuditedAction
): Promise<void> {
  const entry = { action, subjects, changes: toLoggedArguments(args) }
  try {
    await db.auditEntry.create({
      data: { ...author, ...entry, at: new Date(), correlationId: correlationId() },
    })
  } catch (err) {
    logger.error({ err, action, actorId: author.actorId }, 'Could not write to the audit log')
  }
}
