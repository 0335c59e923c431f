import { db } from 'src/lib/db'

import { validateTemplate } from './previewTemplate'
import type { Template } from './templates'

export async function deleteTemplateEdit({ name }: Template): Promise<void> {
  await db.editedTemplate.deleteMany({ where: { name } })
}

/** Saves an admin's version of a template. Saving the built-in version deletes the edit. */
export async function saveTemplateEdit(template: Template, text: string): Promise<void> {
  if (text === template.defaultText) return deleteTemplateEdit(template)
  await validateTemplate(text, template.placeholders)
  const { name } = template
  await db.editedTemplate.upsert({
    where: { name },
    create: { name, wording: text },
    update: { wording: text },
  })
}
