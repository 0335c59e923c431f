import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { erasePerson, exportPerson, previewErasure } from 'src/domain/privacy/api'
import { getCurrentActor } from 'src/http/graphql/context'

export const erasurePreview: QueryResolvers['erasurePreview'] = ({ contactId }) =>
  previewErasure(getCurrentActor(), contactId)

export const exportContact: MutationResolvers['exportContact'] = ({ id }) =>
  exportPerson(getCurrentActor(), id)

export const eraseContact: MutationResolvers['eraseContact'] = async ({ id }) => {
  await erasePerson(getCurrentActor(), id)
  return true
}
