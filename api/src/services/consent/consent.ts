import type {
  ConsentEventRelationResolvers,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'
import { z } from 'zod'

import {
  createSuppression,
  deleteSuppression,
  describeConsentChange,
  describeConsentSource,
  listConsentHistory,
} from 'src/domain/consent/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { line, optional, validate } from 'src/lib/validation'

export const consentEvents: QueryResolvers['consentEvents'] = (args) =>
  paginate(args, ({ take }) =>
    listConsentHistory(getCurrentActor(), args, { take, after: args.after })
  )

export const ConsentEvent: Complete<ConsentEventRelationResolvers> = {
  title: (_args, { root }) => describeConsentChange(root),
  how: (_args, { root }) => describeConsentSource(root),
}

export const suppressions: QueryResolvers['suppressions'] = (args) =>
  paginate(args, (window) =>
    db.suppression.findMany({
      where: { byUserId: whereOwnedBy(getCurrentActor()) },
      orderBy: [{ createdAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

const suppressionInput = z.object({ value: line(254), note: optional(line(200)) })

export const addSuppression: MutationResolvers['addSuppression'] = (args) =>
  createSuppression(getCurrentActor(), validate(suppressionInput, args))

export const removeSuppression: MutationResolvers['removeSuppression'] = async ({ id }) => {
  await deleteSuppression(getCurrentActor(), id)
  return true
}
