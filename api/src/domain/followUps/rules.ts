import type { FollowUpRule } from '@prisma/client'
import { z } from 'zod'

import { previewTemplate } from 'src/domain/templates'
import type { Actor } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { conflict, invalid, notFound } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'
import { between, line, paragraph, validate } from 'src/lib/validation'

import { replanFollowUpsJob } from './jobs'
import { DEFAULT_FOLLOW_UP_TEMPLATE, FOLLOW_UP_SAMPLE_VALUES } from './renderFollowUpText'

type LaterStep = { afterDays: number; wording: string }

const MAX_RULES = 20

export const DEFAULT_FOLLOW_UP_RULE = {
  name: 'After every meeting',
  titleKeywords: [] as string[],
  automatic: true,
  minMinutes: 20,
  maxMinutes: 45,
  wording: DEFAULT_FOLLOW_UP_TEMPLATE,
  laterSteps: [] as LaterStep[],
}

const ruleInput = z
  .object({
    name: line(80),
    enabled: z.boolean(),
    titleKeywords: z.array(line(60)).max(20, 'Use at most 20 keywords.'),
    automatic: z.boolean(),
    minMinutes: between(0, 1440),
    maxMinutes: between(0, 1440),
    wording: paragraph(1000),
    laterSteps: z
      .array(z.object({ afterDays: between(1, 60), wording: paragraph(1000) }))
      .max(3, 'Use at most 3 later steps.'),
  })
  .refine((rule) => rule.minMinutes <= rule.maxMinutes, {
    path: ['maxMinutes'],
    message: 'The latest cannot be before the earliest.',
  })

export const readLaterSteps = (rule: FollowUpRule): LaterStep[] => rule.laterSteps as LaterStep[]

export const findStepTemplate = (rule: FollowUpRule, step: number): string | undefined =>
  step === 0 ? rule.wording : readLaterSteps(rule)[step - 1]?.wording

/** Returns the rules in the order they are tried: those with keywords come first. */
export async function listFollowUpRules(tx: Tx, agentId: string): Promise<FollowUpRule[]> {
  const rules = await tx.followUpRule.findMany({
    where: { agentId },
    orderBy: { createdAt: 'asc' },
  })
  const general = (rule: FollowUpRule): number => Number(rule.titleKeywords.length === 0)
  return rules.sort((a, b) => general(a) - general(b))
}

export const matchesTitle = ({ titleKeywords }: FollowUpRule, title: string | null): boolean =>
  titleKeywords.length === 0 ||
  titleKeywords.some((keyword) => title?.toLowerCase().includes(keyword.toLowerCase()))

async function requireValidTemplate(field: string, template: string): Promise<void> {
  const preview = await previewTemplate(template, FOLLOW_UP_SAMPLE_VALUES)
  if ('problem' in preview) throw invalid(field, preview.problem)
}

async function requireOwnRule(tx: Tx, actor: Actor, id: string): Promise<FollowUpRule> {
  const rule = await tx.followUpRule.findUnique({ where: { id, agentId: actor.id } })
  if (!rule) throw notFound('rule')
  return rule
}

export async function saveOwnFollowUpRule(
  actor: Actor,
  id: string | null,
  input: object
): Promise<FollowUpRule> {
  const { enabled, ...fields } = validate(ruleInput, input)
  await requireValidTemplate('wording', fields.wording)
  for (const [index, { wording }] of fields.laterSteps.entries()) {
    await requireValidTemplate(`laterSteps[${index}].wording`, wording)
  }
  const agentId = actor.id
  return db.$transaction(async (tx) => {
    const before = id ? await requireOwnRule(tx, actor, id) : null
    const data = { ...fields, enabledAt: enabled ? (before?.enabledAt ?? new Date()) : null }
    await enqueue(tx, replanFollowUpsJob, { agentId })
    if (before) return tx.followUpRule.update({ where: { id: before.id }, data })
    if ((await tx.followUpRule.count({ where: { agentId } })) >= MAX_RULES) {
      throw conflict(`You can have at most ${MAX_RULES} rules.`)
    }
    return tx.followUpRule.create({ data: { ...data, agentId } })
  })
}

export async function deleteOwnFollowUpRule(actor: Actor, id: string): Promise<void> {
  await db.$transaction(async (tx) => {
    await requireOwnRule(tx, actor, id)
    await tx.followUpRule.delete({ where: { id } })
    await enqueue(tx, replanFollowUpsJob, { agentId: actor.id })
  })
}
