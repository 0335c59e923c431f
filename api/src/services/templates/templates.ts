import { fillIn } from 'src/domain/templates/liquid'
import { definedTemplates, type Template } from 'src/domain/templates/templates'
import { checkWording, previewWording, type WordingPreview } from 'src/domain/templates/wording'
import { requireAdmin } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { actor } from 'src/server/actor'

interface TemplateView extends Omit<Template, 'placeholders'> {
  edited: boolean
  example: string
  placeholders: { name: string; sample: string }[]
}

type Edit = { name: string; wording: string }

function findTemplate(name: string): Template {
  const template = definedTemplates().find((defined) => defined.name === name)
  if (!template) throw notFound('template')
  return template
}

async function view(template: Template): Promise<TemplateView> {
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

export const textTemplates = (): Promise<TemplateView[]> =>
  Promise.all(definedTemplates().map(view))

export const templatePreview = ({ name, wording }: Edit): Promise<WordingPreview> =>
  previewWording(wording, findTemplate(name).placeholders)

export async function resetTemplate({ name }: { name: string }): Promise<TemplateView> {
  requireAdmin(actor())
  await db.editedTemplate.deleteMany({ where: { name } })
  return view(findTemplate(name))
}

export async function saveTemplate({ name, wording: typed }: Edit): Promise<TemplateView> {
  requireAdmin(actor())
  const template = findTemplate(name)
  const wording = typed.trim()
  if (wording === template.wording) return resetTemplate({ name })
  await checkWording(wording, template.placeholders)
  await db.editedTemplate.upsert({
    where: { name },
    create: { name, wording },
    update: { wording },
  })
  return view(template)
}
