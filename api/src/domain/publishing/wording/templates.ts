import type { PostEvent } from '@prisma/client'

import { checkLiquid } from 'src/domain/templates/checkLiquid'
import { db, type Tx } from 'src/lib/db'
import { invalid, messageOf } from 'src/lib/errors'
import type { Network } from 'src/providers/social/provider'

import { builtInVariants } from './builtIn'
import { compose } from './compose'
import { headlineOf, SAMPLE_VALUES } from './values'

export interface WordingKey {
  userId: string
  network: Network
  event: PostEvent
}

export interface Wording {
  variants: string[]
  edited: boolean
}

export async function wordingFor(tx: Tx, key: WordingKey): Promise<Wording> {
  const edited = await tx.postWording.findUnique({ where: { userId_network_event: key } })
  const variants = edited?.variants ?? builtInVariants(key.network, key.event)
  return { variants, edited: Boolean(edited) }
}

/** Renders a template for a sample listing. Throws a `UserError` for `field` if it is invalid. */
export async function previewWording(
  { network, event }: Omit<WordingKey, 'userId'>,
  template: string,
  field: string
): Promise<string> {
  const headline = headlineOf(event, { status: 'active', isRental: false })
  try {
    await checkLiquid(template, Object.keys(SAMPLE_VALUES))
    return await compose(network, event, template, { ...SAMPLE_VALUES, headline })
  } catch (error) {
    throw invalid(field, messageOf(error))
  }
}

/** Saving no variants restores the built-in templates. */
export async function saveWording(key: WordingKey, variants: string[]): Promise<Wording> {
  for (const [index, template] of variants.entries()) {
    await previewWording(key, template, `variants[${index}]`)
  }
  if (variants.length === 0) await db.postWording.deleteMany({ where: key })
  else {
    const where = { userId_network_event: key }
    await db.postWording.upsert({ where, create: { ...key, variants }, update: { variants } })
  }
  return wordingFor(db, key)
}
