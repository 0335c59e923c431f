import type { MutationResolvers, QueryResolvers, TextTemplate } from 'types/graphql'

import { deleteTemplateEdit, saveTemplateEdit } from 'src/domain/templates/editTemplate'
import { fillIn } from 'src/domain/templates/liquid'
import { definedTemplates, type Template } from 'src/domain/templates/templates'
import { previewWording } from 'src/domain/templates/wording'
import { requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { actor } from 'src/server/actor'

function requireTemplate(name: string): Template {
  const template = definedTemplates().find((defined) => defined.name === name)
  if (!template) throw notFound('template')
  return template
}

async function loadTextTemplate(template: Template): Promise<TextTemplate> {
  const edit = await db.editedTemplate.findUnique({ where: { name: template.name } })
  const { wording } = edit ?? template
  return {
    ...template,
    wording,
    edited: Boolean(edit),
    example: await fillIn(wording, template.placeholders),
    placeholders: Object.entries(template.placeholders).map(([name, sample]) => ({ name, sample })),
  }
}

export const textTemplates: QueryResolvers['textTemplates'] = () =>
  Promise.all(definedTemplates().map(loadTextTemplate))

export const templatePreview: QueryResolvers['templatePreview'] = ({ name, wording }) =>
  previewWording(wording, requireTemplate(name).placeholders)

export const resetTemplate: MutationResolvers['resetTemplate'] = async ({ name }) => {
  requireAdmin(actor())
  const template = requireTemplate(name)
  await deleteTemplateEdit(template)
  return loadTextTemplate(template)
}

export const saveTemplate: MutationResolvers['saveTemplate'] = async ({ name, wording }) => {
  requireAdmin(actor())
  const template = requireTemplate(name)
  await saveTemplateEdit(template, wording.trim())
  return loadTextTemplate(template)
}
