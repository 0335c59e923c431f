import type {
  ConsentEventRelationResolvers,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'
import { z } from 'zod'

import { createSuppression, deleteSuppression } from 'src/domain/consent/editSuppressions'
import { consentHistory, describeChange, describeSource } from 'src/domain/contacts/consentHistory'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { line, optional, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'

export const consentEvents: QueryResolvers['consentEvents'] = (args) =>
  paginate(args, ({ take }) => consentHistory(actor(), args, { take, after: args.after }))

export const ConsentEvent: Complete<ConsentEventRelationResolvers> = {
  title: (_args, { root }) => describeChange(root),
  how: (_args, { root }) => describeSource(root),
}

export const suppressions: QueryResolvers['suppressions'] = (args) =>
  paginate(args, (window) =>
    db.suppression.findMany({
      where: { byUserId: ownerFilter(actor()) },
      orderBy: [{ createdAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

const suppressionInput = z.object({ value: line(254), note: optional(line(200)) })

export const addSuppression: MutationResolvers['addSuppression'] = (args) =>
  createSuppression(actor(), validate(suppressionInput, args))

export const removeSuppression: MutationResolvers['removeSuppression'] = async ({ id }) => {
  await deleteSuppression(actor(), id)
  return true
}
