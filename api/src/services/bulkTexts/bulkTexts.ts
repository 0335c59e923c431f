import type { BulkTextRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { MAX_RECIPIENTS, planBulkText } from 'src/domain/bulk/plan'
import { summarize } from 'src/domain/bulk/preview'
import { progressOf, skippedIn } from 'src/domain/bulk/progress'
import { bulkSubject, startBulkText, stopSending } from 'src/domain/bulk/sending'
import { commonValues } from 'src/domain/bulk/wording'
import { previewWording } from 'src/domain/templates/wording'
import { ownerFilter } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { paginate } from 'src/lib/paging'
import { line, optional, paragraph, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'

const contactIdList = z
  .array(z.string())
  .max(MAX_RECIPIENTS, 'List at most 10,000 contacts.')
  .nullish()
const previewInput = z.object({
  wording: paragraph(1600),
  audience: z.object({
    contactIds: contactIdList,
    search: optional(line(200)),
    exceptIds: contactIdList,
  }),
})
const bulkTextInput = previewInput.extend({ requestKey: line(200), sendAt: z.date().nullish() })

export const bulkTexts: QueryResolvers['bulkTexts'] = (args) =>
  paginate(args, (window) =>
    db.bulkText.findMany({
      where: { agentId: ownerFilter(actor()) },
      orderBy: [{ sendAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

export const bulkText: QueryResolvers['bulkText'] = async ({ id }) => {
  const bulk = await db.bulkText.findFirst({ where: { id, agentId: ownerFilter(actor()) } })
  if (!bulk) throw notFound('bulk text')
  return bulk
}

export const bulkWordingPreview: QueryResolvers['bulkWordingPreview'] = async (args) =>
  previewWording(args.wording, { ...(await commonValues(db, actor().id)), firstName: 'Avery' })

export const bulkPreview: QueryResolvers['bulkPreview'] = async (args) => {
  const { wording, audience } = validate(previewInput, args)
  return summarize(await planBulkText(actor().id, wording, audience))
}

export const sendBulkText: MutationResolvers['sendBulkText'] = ({ input }) =>
  startBulkText(actor().id, validate(bulkTextInput, input))

export const stopBulkText: MutationResolvers['stopBulkText'] = async (args) => {
  const bulk = await bulkText(args)
  const { status } = await progressOf(bulk)
  if (status === 'finished') throw conflict('It is too late to stop: every text has been sent.')
  return stopSending(bulk.id)
}

export const BulkText: Complete<BulkTextRelationResolvers> = {
  wording: (_args, { root }) => decrypt(root.wording),
  subject: (_args, { root }) => bulkSubject(root.id),
  progress: (_args, { root }) => progressOf(root),
  skipped: (_args, { root }) => skippedIn(root),
}
