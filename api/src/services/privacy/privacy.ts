import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { erasePerson, exportPerson, previewErasure } from 'src/domain/privacy/api'
import { currentActor } from 'src/http/graphql/context'

export const erasurePreview: QueryResolvers['erasurePreview'] = ({ contactId }) =>
  previewErasure(currentActor(), contactId)

export const exportContact: MutationResolvers['exportContact'] = ({ id }) =>
  exportPerson(currentActor(), id)

export const eraseContact: MutationResolvers['eraseContact'] = async ({ id }) => {
  await erasePerson(currentActor(), id)
  return true
}
