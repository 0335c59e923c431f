import type { PostEvent } from '@prisma/client'

import { validateLiquid } from 'src/domain/templates'
import { db, type Tx } from 'src/lib/db'
import { getErrorMessage, invalid } from 'src/lib/errors'
import type { Network } from 'src/providers/social/provider'

import { getBuiltInPostTemplates } from './builtInTemplates'
import { composePostText } from './composePostText'
import { choosePostHeadline, SAMPLE_POST_VALUES } from './placeholderValues'

export interface PostTemplateKey {
  userId: string
  network: Network
  event: PostEvent
}

export interface PostTemplates {
  variants: string[]
  edited: boolean
}

export async function loadPostTemplates(tx: Tx, key: PostTemplateKey): Promise<PostTemplates> {
  const edited = await tx.postWording.findUnique({ where: { userId_network_event: key } })
  const variants = edited?.variants ?? getBuiltInPostTemplates(key.network, key.event)
  return { variants, edited: Boolean(edited) }
}

/** Renders a template for a sample listing. Throws a `UserError` for `field` if it is invalid. */
export async function previewPostTemplate(
  { network, event }: Omit<PostTemplateKey, 'userId'>,
  template: string,
  field: string
): Promise<string> {
  const headline = choosePostHeadline(event, { status: 'active', isRental: false })
  try {
    await validateLiquid(template, Object.keys(SAMPLE_POST_VALUES))
    return await composePostText(network, event, template, { ...SAMPLE_POST_VALUES, headline })
  } catch (error) {
    throw invalid(field, getErrorMessage(error))
  }
}

/** Saving no variants restores the built-in templates. */
export async function savePostTemplates(
  key: PostTemplateKey,
  variants: string[]
): Promise<PostTemplates> {
  for (const [index, template] of variants.entries()) {
    await previewPostTemplate(key, template, `variants[${index}]`)
  }
  if (variants.length === 0) await db.postWording.deleteMany({ where: key })
  else {
    const where = { userId_network_event: key }
    await db.postWording.upsert({ where, create: { ...key, variants }, update: { variants } })
  }
  return loadPostTemplates(db, key)
}
