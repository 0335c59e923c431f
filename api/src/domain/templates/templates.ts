import type { Tx } from 'src/lib/db'

import { fillIn, type Values } from './liquid'

export interface Template<Key extends string = string> {
  /** Edits are stored under this name, so it must never change. */
  name: string
  label: string
  /** The templates page lists it under this heading. */
  group: string
  /** Holds the default template, in Liquid. */
  wording: string
  /** Maps each placeholder to a sample value for the preview. */
  placeholders: Record<Key, string>
}

const defined = new Map<string, Template>()

export function defineTemplate<Key extends string>(template: Template<Key>): Template<Key> {
  defined.set(template.name, template)
  return template
}

export const definedTemplates = (): Template[] => [...defined.values()]

/**
 * Renders the edited template. Uses the default if there is no edit or the edit renders as empty.
 */
export async function renderTemplate<Key extends string>(
  tx: Tx,
  template: Template<Key>,
  values: Record<Key, Values[string]>
): Promise<string> {
  const edited = await tx.editedTemplate.findUnique({ where: { name: template.name } })
  return (edited && (await fillIn(edited.wording, values))) || fillIn(template.wording, values)
}
