import type { Tx } from 'src/lib/db'

import { renderLiquid, type TemplateValues } from './liquid'

export interface Template<Key extends string = string> {
  /** Edits are stored under this name, so it must never change. */
  name: string
  label: string
  /** The templates page lists it under this heading. */
  group: string
  /** This Liquid text applies until an admin edits it. */
  defaultText: string
  /** Maps each placeholder to a sample value for the preview. */
  placeholders: Record<Key, string>
}

const templatesByName = new Map<string, Template>()

export function defineTemplate<Key extends string>(template: Template<Key>): Template<Key> {
  templatesByName.set(template.name, template)
  return template
}

export const listTemplates = (): Template[] => [...templatesByName.values()]

/**
 * Renders the edited template. Uses the default if there is no edit or the edit renders as empty.
 */
export async function renderTemplate<Key extends string>(
  tx: Tx,
  template: Template<Key>,
  values: Record<Key, TemplateValues[string]>
): Promise<string> {
  const edited = await tx.editedTemplate.findUnique({ where: { name: template.name } })
  return (
    (edited && (await renderLiquid(edited.wording, values))) ||
    renderLiquid(template.defaultText, values)
  )
}
