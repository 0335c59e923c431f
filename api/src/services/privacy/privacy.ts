import { erase, type ErasurePreview, previewErasure } from 'src/domain/privacy/erasure'
import { exportPerson } from 'src/domain/privacy/export'
import { actor } from 'src/server/actor'

export const erasurePreview = ({ contactId }: { contactId: string }): Promise<ErasurePreview> =>
  previewErasure(actor(), contactId)

export const exportContact = ({ id }: { id: string }): Promise<object> => exportPerson(actor(), id)

export async function eraseContact({ id }: { id: string }): Promise<boolean> {
  await erase(actor(), id)
  return true
}
