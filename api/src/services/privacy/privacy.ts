import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { erase, previewErasure } from 'src/domain/privacy/erasure'
import { exportPerson } from 'src/domain/privacy/export'
import { actor } from 'src/server/actor'

export const erasurePreview: QueryResolvers['erasurePreview'] = ({ contactId }) =>
  previewErasure(actor(), contactId)

export const exportContact: MutationResolvers['exportContact'] = ({ id }) =>
  exportPerson(actor(), id)

export const eraseContact: MutationResolvers['eraseContact'] = async ({ id }) => {
  await erase(actor(), id)
  return true
}
