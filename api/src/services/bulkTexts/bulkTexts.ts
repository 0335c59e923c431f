import type { BulkText as BulkTextRow } from '@prisma/client'
import { z } from 'zod'

import { MAX_RECIPIENTS, planBulkText } from 'src/domain/bulk/plan'
import { type BulkPreview, type SkippedGroup, summarize } from 'src/domain/bulk/preview'
import { type BulkProgress, progressOf, skippedIn } from 'src/domain/bulk/progress'
import { bulkSubject, startBulkText, stopSending } from 'src/domain/bulk/sending'
import { commonValues } from 'src/domain/bulk/wording'
import { previewWording, type WordingPreview } from 'src/domain/templates/wording'
import { ownerFilter } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import { line, optional, paragraph, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Parent } from 'src/server/resolvers'

const ids = z.array(z.string()).max(MAX_RECIPIENTS, 'List at most 10,000 contacts.').nullish()
const draft = z.object({
  wording: paragraph(1600),
  audience: z.object({ contactIds: ids, search: optional(line(200)), exceptIds: ids }),
})
const order = draft.extend({ requestKey: line(200), sendAt: z.date().nullish() })

export const bulkTexts = (args: PageArgs): Promise<Page<BulkTextRow>> =>
  paginate(args, (window) =>
    db.bulkText.findMany({
      where: { agentId: ownerFilter(actor()) },
      orderBy: [{ sendAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

export async function bulkText({ id }: { id: string }): Promise<BulkTextRow> {
  const bulk = await db.bulkText.findFirst({ where: { id, agentId: ownerFilter(actor()) } })
  if (!bulk) throw notFound('bulk text')
  return bulk
}

export const bulkWordingPreview = async (args: { wording: string }): Promise<WordingPreview> =>
  previewWording(args.wording, { ...(await commonValues(db, actor().id)), firstName: 'Avery' })

export async function bulkPreview(args: object): Promise<BulkPreview> {
  const { wording, audience } = validate(draft, args)
  return summarize(await planBulkText(actor().id, wording, audience))
}

export const sendBulkText = ({ input }: { input: object }): Promise<BulkTextRow> =>
  startBulkText(actor().id, validate(order, input))

export async function stopBulkText(args: { id: string }): Promise<BulkTextRow> {
  const bulk = await bulkText(args)
  const { status } = await progressOf(bulk)
  if (status === 'finished') throw conflict('It is too late to stop: every text has gone.')
  return stopSending(bulk.id)
}

type Root = Parent<BulkTextRow>

export const BulkText = {
  wording: (_: unknown, { root }: Root): string => decrypt(root.wording),
  subject: (_: unknown, { root }: Root): string => bulkSubject(root.id),
  progress: (_: unknown, { root }: Root): Promise<BulkProgress> => progressOf(root),
  skipped: (_: unknown, { root }: Root): Promise<SkippedGroup[]> => skippedIn(root),
}
