import os from 'node:os'

import type { Actor } from 'src/lib/actor'
import { correlationId } from 'src/lib/correlation'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'

import { changesIn } from './changes'
import type { Subject } from './subjects'

export interface Author {
  actorId: string | null
  actorName: string
  via: 'session' | 'api_key' | 'link' | 'terminal'
  address?: string
}

export const authorOf = (
  { id, name }: Pick<Actor, 'id' | 'name'>,
  address: string,
  via: Author['via']
): Author => ({ actorId: id, actorName: name, via, address })

/** Identifies the person who runs a script by their account on the machine. */
export const terminalUser = (): Author => ({
  actorId: null,
  actorName: `${process.env.SUDO_USER ?? process.env.USER ?? 'someone'} on ${os.hostname()}`,
  via: 'terminal',
})

interface Deed {
  action: string
  subjects?: Subject[]
  /** These are the call's arguments. Only values that are safe to log are stored. */
  args?: unknown
}

/** Never throws, because the change has already been made and must not appear to have failed. */
export async function audit(author: Author, { action, subjects = [], args }: Deed): Promise<void> {
  const entry = { action, subjects, changes: changesIn(args) }
  try {
    await db.auditEntry.create({
      data: { ...author, ...entry, at: new Date(), correlationId: correlationId() },
    })
  } catch (err) {
    logger.error({ err, action, actorId: author.actorId }, 'Could not write to the audit log')
  }
}
