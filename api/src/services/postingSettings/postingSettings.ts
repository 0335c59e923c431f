import type {
  MutationResolvers,
  PostingSettingsRelationResolvers,
  PostWordingRelationResolvers,
  QuerypostWordingArgs,
  QueryResolvers,
} from 'types/graphql'
import { z } from 'zod'

import {
  changePostingSettings,
  findFairHousingPhrases,
  loadPostingSettings,
  loadPostTemplates,
  buildLogoPath,
  type PostTemplateKey,
  previewPostTemplate,
  SAMPLE_POST_VALUES,
  savePostTemplates,
} from 'src/domain/posts/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { db } from 'src/lib/db'
import { between, paragraph, validate } from 'src/lib/validation'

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

const toTemplateKey = ({ network, event }: QuerypostWordingArgs): PostTemplateKey => ({
  userId: getCurrentActor().id,
  network,
  event,
})

export const postingSettings: QueryResolvers['postingSettings'] = () =>
  loadPostingSettings(db, getCurrentActor().id)

export const updatePostingSettings: MutationResolvers['updatePostingSettings'] = ({ input }) =>
  changePostingSettings(getCurrentActor().id, validate(settingsInput, input))

export const removePostingLogo: MutationResolvers['removePostingLogo'] = () =>
  changePostingSettings(getCurrentActor().id, { logoId: null })

export const postWording: QueryResolvers['postWording'] = (args) =>
  loadPostTemplates(db, toTemplateKey(args))

export const previewPostWording: QueryResolvers['previewPostWording'] = async (args) => {
  const text = await previewPostTemplate(
    args,
    validate(templateInput, args.wording, 'wording'),
    'wording'
  )
  return { text, concerns: findFairHousingPhrases(text) }
}

export const savePostWording: MutationResolvers['savePostWording'] = (args) =>
  savePostTemplates(toTemplateKey(args), validate(variantsInput, args).variants)

export const PostingSettings: Complete<PostingSettingsRelationResolvers> = {
  logoUrl: (_args, { root }) => root.logoId && buildLogoPath(root.logoId),
}

export const PostWording: Complete<PostWordingRelationResolvers> = {
  placeholders: () => Object.keys(SAMPLE_POST_VALUES),
}
