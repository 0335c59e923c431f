import type { PostingSettings as Settings } from '@prisma/client'
import { z } from 'zod'

import { logoPath } from 'src/domain/publishing/images/store'
import { changeSettings } from 'src/domain/publishing/replan'
import { settingsOf } from 'src/domain/publishing/settings'
import { fairHousingConcerns, type WordingConcern } from 'src/domain/publishing/wording/fairHousing'
import {
  previewWording,
  saveWording,
  type Wording,
  wordingFor,
  type WordingKey,
} from 'src/domain/publishing/wording/templates'
import { SAMPLE_VALUES } from 'src/domain/publishing/wording/values'
import { db } from 'src/lib/db'
import { between, paragraph, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Parent } from 'src/server/resolvers'

type Kind = Omit<WordingKey, 'userId'>

const MINUTES_PER_DAY = 24 * 60

const settingsInput = z
  .object({
    automatic: z.boolean(),
    days: z
      .array(between(1, 7))
      .min(1, 'Choose at least one day.')
      .transform((days) => [...new Set(days)].sort()),
    opensAt: between(0, MINUTES_PER_DAY),
    closesAt: between(0, MINUTES_PER_DAY),
    spacingMinutes: between(0, MINUTES_PER_DAY),
    dailyCap: between(1, 100),
    showBanner: z.boolean(),
  })
  .refine(({ opensAt, closesAt }) => closesAt - opensAt >= 15, {
    path: ['closesAt'],
    message: 'End at least 15 minutes after the start.',
  })

const wording = paragraph(2000).refine(Boolean, 'Write the text.')
const wordings = z.object({ variants: z.array(wording).max(8, 'Use at most 8 variants.') })

const keyOf = ({ network, event }: Kind): WordingKey => ({ userId: actor().id, network, event })

export const postingSettings = (): Promise<Settings> => settingsOf(db, actor().id)

export const updatePostingSettings = ({ input }: { input: unknown }): Promise<Settings> =>
  changeSettings(actor().id, validate(settingsInput, input))

export const removePostingLogo = (): Promise<Settings> =>
  changeSettings(actor().id, { logoId: null })

export const postWording = (kind: Kind): Promise<Wording> => wordingFor(db, keyOf(kind))

export async function previewPostWording(
  args: Kind & { wording: string }
): Promise<{ text: string; concerns: WordingConcern[] }> {
  const text = await previewWording(args, validate(wording, args.wording, 'wording'), 'wording')
  return { text, concerns: fairHousingConcerns(text) }
}

export const savePostWording = (args: Kind & { variants: string[] }): Promise<Wording> =>
  saveWording(keyOf(args), validate(wordings, args).variants)

export const PostingSettings = {
  logoUrl: (_args: unknown, { root }: Parent<Settings>): string | null =>
    root.logoId && logoPath(root.logoId),
}

export const PostWording = { placeholders: (): string[] => Object.keys(SAMPLE_VALUES) }
