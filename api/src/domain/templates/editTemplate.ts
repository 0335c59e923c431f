import type { Template } from 'src/domain/templates/templates'
import { checkWording } from 'src/domain/templates/wording'
import { db } from 'src/lib/db'

export async function deleteTemplateEdit({ name }: Template): Promise<void> {
  await db.editedTemplate.deleteMany({ where: { name } })
}

/** Saves an admin's version of a template. Saving the built-in version deletes the edit. */
export async function saveTemplateEdit(template: Template, wording: string): Promise<void> {
  if (wording === template.wording) return deleteTemplateEdit(template)
  await checkWording(wording, template.placeholders)
  const { name } = template
  await db.editedTemplate.upsert({
    where: { name },
    create: { name, wording },
    update: { wording },
  })
}
