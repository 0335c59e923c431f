import type { BulkTextRelationResolvers, MutationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import {
  listSkippedRecipients,
  loadBulkProgress,
  loadBulkTextValues,
  MAX_BULK_RECIPIENTS,
  planBulkText,
  previewBulkText,
  startBulkText,
  stopBulkSending,
  toBulkTextSubject,
} from 'src/domain/bulkTexts/api'
import { previewTemplate } from 'src/domain/templates/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { paginate } from 'src/lib/paging'
import { line, optional, paragraph, validate } from 'src/lib/validation'

const contactIdList = z
  .array(z.string())
  .max(MAX_BULK_RECIPIENTS, 'List at most 10,000 contacts.')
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
      where: { agentId: whereOwnedBy(getCurrentActor()) },
      orderBy: [{ sendAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

export const bulkText: QueryResolvers['bulkText'] = async ({ id }) => {
  const bulk = await db.bulkText.findFirst({
    where: { id, agentId: whereOwnedBy(getCurrentActor()) },
  })
  if (!bulk) throw notFound('bulk text')
  return bulk
}

export const bulkWordingPreview: QueryResolvers['bulkWordingPreview'] = async (args) =>
  previewTemplate(args.wording, {
    ...(await loadBulkTextValues(db, getCurrentActor().id)),
    firstName: 'Avery',
  })

export const bulkPreview: QueryResolvers['bulkPreview'] = async (args) => {
  const { wording, audience } = validate(previewInput, args)
  return previewBulkText(await planBulkText(getCurrentActor().id, wording, audience))
}

export const sendBulkText: MutationResolvers['sendBulkText'] = ({ input }) =>
  startBulkText(getCurrentActor().id, validate(bulkTextInput, input))

export const stopBulkText: MutationResolvers['stopBulkText'] = async (args) => {
  const bulk = await bulkText(args)
  const { status } = await loadBulkProgress(bulk)
  if (status === 'finished') throw conflict('It is too late to stop: every text has been sent.')
  return stopBulkSending(bulk.id)
}

export const BulkText: Complete<BulkTextRelationResolvers> = {
  wording: (_args, { root }) => decrypt(root.wording),
  subject: (_args, { root }) => toBulkTextSubject(root.id),
  progress: (_args, { root }) => loadBulkProgress(root),
  skipped: (_args, { root }) => listSkippedRecipients(root),
}
