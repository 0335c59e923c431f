import type { Tx } from 'src/lib/db'

import { fillIn, type Values } from './liquid'

export interface Template<Key extends string = string> {
  /** Edits are stored under it, so it never changes. */
  name: string
  label: string
  /** Its heading on the templates page. */
  group: string
  /** The built-in wording, in Liquid. */
  wording: string
  /** Each with a sample value for the preview. */
  placeholders: Record<Key, string>
}

const defined = new Map<string, Template>()

export function defineTemplate<Key extends string>(template: Template<Key>): Template<Key> {
  defined.set(template.name, template)
  return template
}

export const definedTemplates = (): Template[] => [...defined.values()]

/** The edited wording, else the built-in. An edit that comes out empty gives way to the built-in too. */
export async function renderTemplate<Key extends string>(
  tx: Tx,
  template: Template<Key>,
  values: Record<Key, Values[string]>
): Promise<string> {
  const edited = await tx.editedTemplate.findUnique({ where: { name: template.name } })
  return (edited && (await fillIn(edited.wording, values))) || fillIn(template.wording, values)
}
