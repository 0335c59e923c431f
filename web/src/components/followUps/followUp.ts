import type { FollowUpsQuery } from 'types/graphql'

import { formatPhone } from 'src/lib/format'

export type FollowUp = FollowUpsQuery['followUps']['nodes'][number]

export interface FollowUpDialogProps {
  followUp: FollowUp
  onClose: () => void
}

/** Returns null if the whole meeting is skipped, since there is then no recipient. */
export const formatRecipient = ({ name, email, phone }: FollowUp): string | null =>
  name ?? email ?? (phone ? formatPhone(phone) : null)
