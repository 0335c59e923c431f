import type {
  MutationResolvers,
  PostWordingRelationResolvers,
  PostingSettingsRelationResolvers,
  QueryResolvers,
  QuerypostWordingArgs,
} from 'types/graphql'
import { z } from 'zod'

import { logoPath } from 'src/domain/publishing/images/store'
import { changeSettings } from 'src/domain/publishing/replan'
import { settingsOf } from 'src/domain/publishing/settings'
import { fairHousingConcerns } from 'src/domain/publishing/wording/fairHousing'
import {
  previewWording,
  saveWording,
  wordingFor,
  type WordingKey,
} from 'src/domain/publishing/wording/templates'
import { SAMPLE_VALUES } from 'src/domain/publishing/wording/values'
import { db } from 'src/lib/db'
import { between, paragraph, validate } from 'src/lib/validation'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'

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

const templateInput = paragraph(2000).refine(Boolean, 'Write the text.')
const variantsInput = z.object({
  variants: z.array(templateInput).max(8, 'Use at most 8 variants.'),
})

const toTemplateKey = ({ network, event }: QuerypostWordingArgs): WordingKey => ({
  userId: actor().id,
  network,
  event,
})

export const postingSettings: QueryResolvers['postingSettings'] = () => settingsOf(db, actor().id)

export const updatePostingSettings: MutationResolvers['updatePostingSettings'] = ({ input }) =>
  changeSettings(actor().id, validate(settingsInput, input))

export const removePostingLogo: MutationResolvers['removePostingLogo'] = () =>
  changeSettings(actor().id, { logoId: null })

export const postWording: QueryResolvers['postWording'] = (args) =>
  wordingFor(db, toTemplateKey(args))

export const previewPostWording: QueryResolvers['previewPostWording'] = async (args) => {
  const text = await previewWording(
    args,
    validate(templateInput, args.wording, 'wording'),
    'wording'
  )
  return { text, concerns: fairHousingConcerns(text) }
}

export const savePostWording: MutationResolvers['savePostWording'] = (args) =>
  saveWording(toTemplateKey(args), validate(variantsInput, args).variants)

export const PostingSettings: Complete<PostingSettingsRelationResolvers> = {
  logoUrl: (_args, { root }) => root.logoId && logoPath(root.logoId),
}

export const PostWording: Complete<PostWordingRelationResolvers> = {
  placeholders: () => Object.keys(SAMPLE_VALUES),
}
