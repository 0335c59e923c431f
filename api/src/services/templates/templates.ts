import type { MutationResolvers, QueryResolvers, TextTemplate } from 'types/graphql'

import {
  deleteTemplateEdit,
  listTemplates,
  previewTemplate,
  renderLiquid,
  saveTemplateEdit,
  type Template,
} from 'src/domain/templates/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'

function requireTemplate(name: string): Template {
  const template = listTemplates().find((defined) => defined.name === name)
  if (!template) throw notFound('template')
  return template
}

async function loadTextTemplate(template: Template): Promise<TextTemplate> {
  const edit = await db.editedTemplate.findUnique({ where: { name: template.name } })
  const wording = edit?.wording ?? template.defaultText
  return {
    ...template,
    wording,
    edited: Boolean(edit),
    example: await renderLiquid(wording, template.placeholders),
    placeholders: Object.entries(template.placeholders).map(([name, sample]) => ({ name, sample })),
  }
}

export const textTemplates: QueryResolvers['textTemplates'] = () =>
  Promise.all(listTemplates().map(loadTextTemplate))

export const templatePreview: QueryResolvers['templatePreview'] = ({ name, wording }) =>
  previewTemplate(wording, requireTemplate(name).placeholders)

export const resetTemplate: MutationResolvers['resetTemplate'] = async ({ name }) => {
  requireAdmin(getCurrentActor())
  const template = requireTemplate(name)
  await deleteTemplateEdit(template)
  return loadTextTemplate(template)
}

export const saveTemplate: MutationResolvers['saveTemplate'] = async ({ name, wording }) => {
  requireAdmin(getCurrentActor())
  const template = requireTemplate(name)
  await saveTemplateEdit(template, wording.trim())
  return loadTextTemplate(template)
}
