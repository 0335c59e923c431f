import { db } from 'src/lib/db'

import { validateTemplate } from './previewTemplate'
import type { Template } from './templates'

export async function deleteTemplateEdit({ name }: Template): Promise<void> {
  await db.editedTemplate.deleteMany({ where: { name } })
}

/** Saves an admin's version of a template. Saving the built-in version deletes the edit. */
export async function saveTemplateEdit(template: Template, wording: string): Promise<void> {
  if (wording === template.wording) return deleteTemplateEdit(template)
  await validateTemplate(wording, template.placeholders)
  const { name } = template
  await db.editedTemplate.upsert({
    where: { name },
    create: { name, wording },
    update: { wording },
  })
}
